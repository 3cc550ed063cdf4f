package org.pika.lang.front.validation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.core.Position;
import org.pika.lang.errors.Fix;
import org.pika.lang.errors.FormProblem;
import org.pika.lang.errors.LayoutProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.FieldLayouts;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.VariableFlows;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.synth.ssl.Storage;

/** A hand-written layout has one equation for each constructor of its type, and from memory one can tell which was used. */
public final class LayoutCheck extends ComposedCheck {
    @Check
    void equations(LayoutDeclaration layout) {
        if (Syntax.isChosen(layout) && !Damage.isBroken(layout)) {
            Optional<LayoutEquation> equation =
                    FileIndex.equationsOf(layout).stream().findFirst();
            if (!Set.of(Storage.SHARED.keyword(), Storage.PACKED.keyword()).contains(layout.getKind())) {
                report(new LayoutProblem.UnknownLayoutKind(
                        Places.of(layout, Literals.LAYOUT_DECLARATION__KIND), layout.getKind()));
            } else if (equation.isPresent() && Damage.isReliable(layout, layout)) {
                report(new LayoutProblem.EquationOfSharedLayout(
                        Places.ofStart(equation.get()), layout.getName(), layout.getKind()));
            }
        } else if (Damage.isReliable(layout, layout)) {
            FieldLayouts.of(layout).ifPresent(fields -> check(layout, fields, this::report));
        }
    }

    @Check
    void subject(LayoutDeclaration layout) {
        if (Damage.isReliable(layout, layout)) {
            faultOfSubject(layout).ifPresent(this::report);
        }
    }

    /** A layout is declared for a data type, each of whose arguments is a variable of its own or has none. */
    private static Optional<Problem> faultOfSubject(LayoutDeclaration layout) {
        SourceType type = SourceType.of(layout);
        if (type.isErroneous()) {
            return Optional.empty();
        }
        Position at = Places.of(layout, Literals.LAYOUT_DECLARATION__TYPE);
        if (!(type instanceof SourceType.Data data)) {
            return Optional.of(new LayoutProblem.InvalidLayoutType(
                    at,
                    layout.getName(),
                    type.show(),
                    "the compiler lays that out",
                    "declare a data type that holds it, and give that a layout"));
        }
        if (FieldLayouts.of(layout).isEmpty()) {
            return Optional.of(new FormProblem.NotAType(at, layout.getType().getName(), type.show()));
        }
        List<SourceType> open = data.arguments().stream()
                .filter(argument -> argument.hasPart(SourceType.Rigid.class::isInstance))
                .toList();
        return open.stream().allMatch(SourceType.Rigid.class::isInstance)
                        && open.size() == Generics.parameters(layout).size()
                        && Set.copyOf(open).size() == open.size()
                ? Optional.empty()
                : Optional.of(new LayoutProblem.InvalidLayoutType(
                        at,
                        layout.getName(),
                        type.show(),
                        "each argument must be a variable of its own, or a type without variables",
                        "declare it for `" + new SourceType.Data(data.declaration()).show() + "`"));
    }

    /** Whether a layout can be lowered, even if other parts of its file are broken. */
    public static boolean isSound(TypeDeclaration declaration) {
        Optional<FieldLayouts> fields = isIntact(declaration) ? FieldLayouts.of(declaration) : Optional.empty();
        if (fields.isEmpty()
                || !isStorable(fields.get().type().declaration())
                || fields.get().type().isErroneous()) {
            return false;
        }
        if (!(declaration instanceof LayoutDeclaration layout)) {
            return true;
        }
        if (faultOfSubject(layout).isPresent()
                || !FileIndex.equationsOf(layout).stream().allMatch(LayoutCheck::isIntact)) {
            return false;
        }
        List<Problem> problems = new ArrayList<>();
        return Syntax.isChosen(layout) || check(layout, fields.get(), problems::add) && problems.isEmpty();
    }

    private static boolean isStorable(DataDeclaration type) {
        return isIntact(type)
                && !VariableFlows.of(PikaResource.of(type)).isEndless(type)
                && type.getConstructors().stream()
                        .flatMap(constructor -> constructor.getFields().stream())
                        .map(SourceType::of)
                        .noneMatch(field -> field.isErroneous() || field.hasPart(SourceType.Arrow.class::isInstance));
    }

    private static boolean isIntact(EObject declaration) {
        return !Damage.isBroken(declaration)
                && EcoreUtil.UnresolvedProxyCrossReferencer.find(declaration).isEmpty();
    }

    /** Whether every equation could be read. */
    private static boolean check(LayoutDeclaration layout, FieldLayouts fields, Consumer<Problem> report) {
        DataDeclaration type = fields.type().declaration();
        Map<ConstructorDeclaration, LayoutEquation> covered = new LinkedHashMap<>();
        List<ConstructorMarks> representations = new ArrayList<>();
        List<LayoutEquation> equations = FileIndex.equationsOf(layout);
        for (LayoutEquation equation : equations) {
            Optional<ConstructorPattern> pattern =
                    Damage.isBroken(equation) ? Optional.empty() : pattern(equation, type, report);
            if (pattern.isEmpty()) {
                continue;
            }
            ConstructorDeclaration constructor = pattern.get().getConstructor();
            LayoutEquation first = covered.putIfAbsent(constructor, equation);
            if (first == null) {
                new LayoutEquationCheck(equation, pattern.get(), fields, report)
                        .read()
                        .ifPresent(representations::add);
            } else {
                report.accept(new LayoutProblem.DuplicateConstructor(
                        Places.of(pattern.get()), layout.getName(), constructor.getName(), Places.of(first)));
            }
        }
        List<ConstructorDeclaration> missing = type.getConstructors().stream()
                .filter(constructor -> !covered.containsKey(constructor))
                .toList();
        // An equation that is wrong or misspelt was probably meant for what is missing.
        if (!missing.isEmpty()
                && covered.size() == equations.size()
                && !hasStrayEquation(layout, missing)
                && !Damage.of(PikaResource.of(layout)).isBrokenHead(layout.getName())) {
            EObject last = equations.isEmpty() ? layout : equations.get(equations.size() - 1);
            String text = new LayoutSketch(layout, representations).equationsFor(missing);
            report.accept(new LayoutProblem.MissingConstructor(
                    Places.ofName(layout),
                    layout.getName(),
                    missing.stream().map(ConstructorDeclaration::getName).toList(),
                    Fix.insert("Add the missing equations", Places.lineEndAfter(last), text)));
        }
        ConstructorMarks.requireDistinct(representations, report);
        if (layout.getExtern() != null) {
            ExternCheck.check(layout, report);
        }
        return representations.size() == type.getConstructors().size();
    }

    private static boolean hasStrayEquation(LayoutDeclaration layout, List<ConstructorDeclaration> missing) {
        return PikaResource.of(layout).index().all(LayoutEquation.class).stream()
                .anyMatch(equation -> !Syntax.isResolved(equation.getLayout())
                        && Syntax.ungroup(equation.getPattern()) instanceof ConstructorPattern pattern
                        && missing.contains(pattern.getConstructor()));
    }

    private static Optional<ConstructorPattern> pattern(
            LayoutEquation equation, DataDeclaration type, Consumer<Problem> report) {
        PatternSyntax bare = Syntax.ungroup(equation.getPattern());
        if (bare instanceof ConstructorPattern pattern) {
            if (!Damage.isReliable(pattern, pattern.getConstructor())) {
                return Optional.empty();
            }
            if (pattern.getConstructor().eContainer() == type) {
                return Optional.of(pattern);
            }
        }
        report.accept(new LayoutProblem.InvalidLayoutPattern(
                Places.of(bare), "a constructor of `" + type.getName() + "`", Places.text(bare)));
        return Optional.empty();
    }
}
