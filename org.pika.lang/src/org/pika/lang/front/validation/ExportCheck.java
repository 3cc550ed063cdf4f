package org.pika.lang.front.validation;

import com.google.common.io.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.Fix;
import org.pika.lang.errors.InterfaceProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.front.boundary.ExportedFunction;
import org.pika.lang.front.boundary.ForeignUse;
import org.pika.lang.front.boundary.Prototype;
import org.pika.lang.front.boundary.ShownTypes;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.names.SystemNames;

/** Each export has layouts, a prototype that C can call, and a C name of its own. */
final class ExportCheck extends ComposedCheck {
    private static final String EXPORT = "the export";

    private record Owner(String what, Position position) {}

    @Check
    void exports(Model model) {
        PikaResource file = file();
        String baseName = Files.getNameWithoutExtension(file.file().toString());
        if (SystemNames.isHeader(baseName) && file.module().isEmpty()) {
            report(new InterfaceProblem.HidesSystemHeader(BuildProblem.startOf(file.file()), baseName + ".h"));
        }
        Map<String, Owner> owners = new HashMap<>();
        for (PikaResource each : file.closure().files()) {
            each.index().all(LayoutDeclaration.class).forEach(layout -> cNames(layout)
                    .forEach(name -> owners.putIfAbsent(name, owner("the layout", layout))));
            for (ForeignUse use : ForeignUse.in(each, CoreForms.AS_WRITTEN)) {
                Owner owner = owners.putIfAbsent(
                        use.name(), new Owner("a function without equations, which C supplies,", use.declaration()));
                if (owner != null && owner.what().equals(EXPORT)) {
                    clash(file, use.name(), owner, use.declaration()).ifPresent(this::report);
                }
            }
            for (ExportedFunction export : ExportedFunction.of(each, CoreForms.AS_WRITTEN)) {
                Position name = nameOf(export.directive());
                Owner owner = owners.putIfAbsent(export.cName(), new Owner(EXPORT, name));
                if (owner != null) {
                    clash(file, export.cName(), owner, name).ifPresent(this::report);
                } else if (each == file) {
                    prototype(export).or(() -> renaming(export, baseName)).ifPresent(this::report);
                }
            }
        }
        ShownTypes.of(file).forEach(type -> claim(file, type, owners).ifPresent(this::report));
    }

    /** A type gives C names wherever an export or a layout shows it, which may be in another file than its own. */
    private static Optional<Problem> claim(PikaResource file, DataDeclaration type, Map<String, Owner> owners) {
        Owner owner = owner("the type", type);
        for (String name : cNames(type)) {
            Owner other = owners.putIfAbsent(name, owner);
            if (other != null && other != owner) {
                boolean isOthersTurn = other.position().file().equals(file.file());
                Owner first = isOthersTurn ? owner : other;
                Position second = (isOthersTurn ? other : owner).position();
                Problem duplicate = new InterfaceProblem.DuplicateCName(second, name, first.what(), first.position());
                return second.file().equals(file.file())
                        ? Optional.of(duplicate)
                        : ImportClashes.betweenImports(file, "the C name `" + name + "`", first.position(), second);
            }
        }
        return Optional.empty();
    }

    private static Owner owner(String kind, TypeDeclaration layout) {
        return new Owner(kind + " `" + layout.getName() + "`", Places.ofName(layout));
    }

    private static List<String> cNames(TypeDeclaration layout) {
        List<String> names = new ArrayList<>(List.of("", "_copy", "_free"));
        if ((layout instanceof LayoutDeclaration declared ? declared.getType() : layout)
                instanceof DataDeclaration type) {
            type.getConstructors().forEach(constructor -> names.add("_" + constructor.getName()));
        }
        return names.stream().map(suffix -> layout.getName() + suffix).toList();
    }

    private static Optional<Problem> clash(PikaResource file, String name, Owner owner, Position second) {
        Problem duplicate = new InterfaceProblem.DuplicateCName(second, name, owner.what(), owner.position());
        return ImportClashes.place(file, "the C name `" + name + "`", owner.position(), duplicate);
    }

    private static Optional<Problem> prototype(ExportedFunction export) {
        String function = export.directive().getFunction().getName();
        Position at = Places.of(export.directive(), Literals.GENERATE_DIRECTIVE__FUNCTION);
        Prototype prototype = export.prototype();
        for (Form parameter : prototype.parameters()) {
            if (parameter instanceof Form.Arrow callback && !isOverScalars(callback)) {
                return Optional.of(new InterfaceProblem.InvalidCallback(at, function, CoreForms.show(callback)));
            }
        }
        return prototype
                .ambiguity()
                .map(open -> new InterfaceProblem.AmbiguousExport(
                        at, function, open.type(), open.choices(), prototype.show()));
    }

    private static boolean isOverScalars(Form.Arrow callback) {
        return Stream.concat(callback.parameters().stream(), Stream.of(callback.result()))
                .allMatch(form -> form.type() instanceof Type.Scalar);
    }

    private static Optional<Problem> renaming(ExportedFunction export, String baseName) {
        Position at = nameOf(export.directive());
        if (!export.cName().equals(export.name())) {
            return Optional.of(
                    new InterfaceProblem.RenamedExport(at, export.name(), export.cName(), naming(export, baseName)));
        }
        return SystemNames.isSymbol(export.cName())
                ? Optional.of(
                        new InterfaceProblem.HidesSystemName(at, export.cName(), Optional.of(naming(export, baseName))))
                : Optional.empty();
    }

    /** Puts the file's name before the export's, as C libraries do. */
    private static Fix naming(ExportedFunction export, String baseName) {
        String prefix = baseName.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        String name = (prefix.matches("(?!pika$)[a-z].*") ? prefix : "my") + "_"
                + export.name().replace("'", "").replace('.', '_');
        PikaResource file = PikaResource.of(export.directive());
        List<String> taken = file.closure().files().stream()
                .flatMap(each -> Stream.concat(
                        ExportedFunction.of(each, CoreForms.AS_WRITTEN).stream().map(ExportedFunction::cName),
                        ForeignUse.in(each, CoreForms.AS_WRITTEN).stream().map(ForeignUse::name)))
                .toList();
        while (taken.contains(name) || !CNames.invented(name).equals(name)) {
            name += "_";
        }
        Position at = nameOf(export.directive());
        return export.directive().getExportName() == null
                ? Fix.insert("Export as `" + name + "`", at.offset(), name + " := ")
                : new Fix("Export as `" + name + "`", at.offset(), at.length(), name);
    }

    private static Position nameOf(GenerateDirective directive) {
        return Places.of(
                directive,
                directive.getExportName() == null
                        ? Literals.GENERATE_DIRECTIVE__FUNCTION
                        : Literals.GENERATE_DIRECTIVE__EXPORT_NAME);
    }
}
