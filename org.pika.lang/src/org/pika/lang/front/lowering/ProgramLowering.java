package org.pika.lang.front.lowering;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Expectation;
import org.pika.lang.core.Export;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.LayoutFamily;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Program;
import org.pika.lang.front.boundary.ExportedFunction;
import org.pika.lang.front.boundary.ForeignUse;
import org.pika.lang.front.resource.DocComments;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Primitive;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.TypeComputer;
import org.pika.lang.layouts.LayoutCatalogue;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TestDirective;

/** Lowers a file that has no errors, with all that it imports. */
public final class ProgramLowering {
    private final PikaResource root;
    private final CoreNames names;
    private final CoreForms forms;
    private final DataLowering data;

    public ProgramLowering(PikaResource root) {
        this.root = root;
        names = new CoreNames(root);
        forms = new CoreForms(names::of, names::ofLayout);
        data = new DataLowering(forms);
    }

    public Program program() {
        List<PikaResource> files = root.closure().files();
        Map<Path, Set<String>> visibleLayouts = new LinkedHashMap<>();
        for (PikaResource file : files) {
            visibleLayouts.put(
                    file.file(), ordered(Namespaces.of(file).layouts().stream().map(LayoutDeclaration::getName)));
        }
        Map<String, DataType> types =
                byName(root.closure().all(DataDeclaration.class).stream().map(data::type), DataType::name);
        Map<String, LayoutFamily> families = byName(
                FamilyLowering.layoutsOf(root).stream().map(new FamilyLowering(forms)::family), LayoutFamily::name);
        return new Program(
                root.file(),
                Namespaces.visibleFiles(root).stream()
                        .filter(file -> file != root)
                        .map(PikaResource::file)
                        .toList(),
                types,
                families,
                LayoutCatalogue.of(families, types).all(),
                byName(functions(), Function::name),
                Collections.unmodifiableMap(visibleLayouts),
                ExportedFunction.of(root, forms).stream().map(this::export).toList(),
                ordered(files.stream()
                        .filter(file -> file != root)
                        .flatMap(file -> ExportedFunction.of(file, forms).stream())
                        .map(ExportedFunction::cName)),
                root.index().all(TestDirective.class).stream().map(this::test).toList());
    }

    /** A lone expression in the file's scope. */
    public Expr expression(PikaResource lone) {
        return expressionsOf(lone).lower((Expression) lone.getContents().get(0));
    }

    private Stream<Function> functions() {
        Map<String, ForeignUse> foreign = ForeignUse.settled(root, forms);
        Stream<Function> declared = root.closure().all(Signature.class).stream()
                .filter(signature -> Primitive.of(signature).isEmpty())
                .map(signature -> ForeignUse.isForeign(signature)
                        ? foreign(foreign.get(signature.getName()))
                        : defined(signature));
        return Stream.concat(declared, foreign.values().stream().map(ProgramLowering::foreign));
    }

    private static Function foreign(ForeignUse use) {
        return new Function(
                use.name(),
                use.prototype().parameters(),
                use.prototype().result(),
                List.of(),
                use.signature().map(ProgramLowering::doc).orElse(""),
                use.declaration());
    }

    private Function defined(Signature signature) {
        ExpressionLowering expressions = expressionsOf(PikaResource.of(signature));
        List<Form> positions = forms.forms(Syntax.positions(signature.getType()), Form.Mode.UNSTATED).stream()
                .map(ProgramLowering::byValue)
                .toList();
        return new Function(
                names.of(signature),
                positions.subList(0, positions.size() - 1),
                positions.get(positions.size() - 1),
                FileIndex.equationsOf(signature).stream()
                        .map(equation -> equation(equation, expressions))
                        .toList(),
                doc(signature),
                Places.ofName(signature));
    }

    /** {@code Ptr T} in a signature is {@code T}. */
    private static Form byValue(Form form) {
        if (form instanceof Form.Arrow arrow) {
            return new Form.Arrow(
                    arrow.parameters().stream().map(ProgramLowering::byValue).toList(), byValue(arrow.result()));
        }
        return form instanceof Form.ByAddress ? new Form.Plain(form.type()) : form;
    }

    /** A legacy code page cannot be told from its bytes, and must not change the output: so only ASCII goes on. */
    private static String doc(Signature signature) {
        String doc = DocComments.of(signature);
        return doc.chars().allMatch(character -> character == '\n' || character >= ' ' && character <= '~') ? doc : "";
    }

    private static Function.Equation equation(Equation equation, ExpressionLowering expressions) {
        List<Pattern> patterns =
                equation.getPatterns().stream().map(expressions::lower).toList();
        if (equation.getBody() != null) {
            return Function.Equation.unguarded(patterns, expressions.lower(equation.getBody()), Places.of(equation));
        }
        List<Function.Guarded> bodies = equation.getGuards().stream()
                .map(guard -> new Function.Guarded(
                        expressions.lower(guard.getCondition()), expressions.lower(guard.getBody())))
                .toList();
        return new Function.Equation(patterns, bodies, Places.of(equation));
    }

    private Export export(ExportedFunction export) {
        return new Export(
                export.cName(),
                names.of(export.directive().getFunction()),
                export.prototype().parameters(),
                export.prototype().result(),
                Places.of(export.directive()));
    }

    private Expectation test(TestDirective test) {
        ExpressionLowering expressions = expressionsOf(root);
        return new Expectation(
                expressions.lower(test.getActual()), expressions.lower(test.getExpected()), Places.of(test));
    }

    private ExpressionLowering expressionsOf(PikaResource file) {
        return new ExpressionLowering(new TypeComputer().typing(file), names, forms, data);
    }

    private static <T> Map<String, T> byName(Stream<T> values, java.util.function.Function<T, String> name) {
        Map<String, T> named = new LinkedHashMap<>();
        values.forEachOrdered(value -> named.putIfAbsent(name.apply(value), value));
        return Collections.unmodifiableMap(named);
    }

    private static Set<String> ordered(Stream<String> values) {
        Set<String> set = values.collect(Collectors.toCollection(LinkedHashSet::new));
        return Collections.unmodifiableSet(set);
    }
}
