package org.pika.lang.front.validation;

import com.google.common.collect.Iterables;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.core.Position;
import org.pika.lang.errors.CoverageProblem;
import org.pika.lang.errors.Fix;
import org.pika.lang.front.coverage.Coverage;
import org.pika.lang.front.coverage.MatchClause;
import org.pika.lang.front.coverage.UncoveredCase;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.Typing;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.BoolLiteral;
import org.pika.lang.pika.Case;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.Variable;

/** Warns of values that no equation or arm matches, and of equations, guards and arms that no value reaches. */
final class CoverageCheck extends ComposedCheck {
    @Check
    void covered(Signature function) {
        List<Equation> equations = FileIndex.equationsOf(function);
        Typing typing = typing();
        if (!equations.isEmpty()
                && Damage.isWhole(function)
                && equations.stream().allMatch(typing::isSound)) {
            Coverage.of(equations.stream()
                            .map(equation -> MatchClause.of(equation, areSound(equation.getGuards())))
                            .toList())
                    .ifPresent(coverage -> function(function, coverage, typing));
        }
    }

    @Check
    void covered(Case match) {
        Typing typing = typing();
        if (match.getArms().stream().allMatch(typing::isSound)) {
            Coverage.of(match.getArms().stream()
                            .map(arm -> MatchClause.of(arm, areSound(arm.getGuards())))
                            .toList())
                    .ifPresent(coverage -> match(match, coverage, typing));
        }
    }

    @Check
    void covered(Binding binding) {
        covered(
                Syntax.isLocalFunction(binding)
                        ? binding.getParameters()
                        : Collections.singletonList(binding.getPattern()));
    }

    @Check
    void covered(Lambda lambda) {
        covered(lambda.getPatterns());
    }

    private void covered(List<PatternSyntax> patterns) {
        for (PatternSyntax pattern : patterns) {
            if (pattern != null && !(pattern instanceof Variable) && typing().isSound(pattern)) {
                Coverage.of(List.of(MatchClause.of(pattern)))
                        .map(coverage -> coverage.missing().stream()
                                .map(UncoveredCase::asPattern)
                                .toList())
                        .filter(cases -> !cases.isEmpty())
                        .ifPresent(cases -> report(new CoverageProblem.PatternMayFail(Places.of(pattern), cases)));
            }
        }
    }

    private boolean areSound(List<Guard> guards) {
        return guards.stream().allMatch(typing()::isSound);
    }

    private void function(Signature function, Coverage coverage, Typing typing) {
        String name = function.getName();
        List<Equation> equations = FileIndex.equationsOf(function);
        // A guard with a mistake is taken to hold, so what follows it only seems unreachable.
        for (Equation equation :
                equations.stream().takeWhile(each -> areSound(each.getGuards())).toList()) {
            if (!coverage.reached().contains(equation)) {
                report(new CoverageProblem.Unreachable(Places.ofStart(equation), "equation", name));
            } else {
                guards(equation.getGuards(), coverage, name);
            }
        }
        if (!coverage.missing().isEmpty()) {
            Equation last = equations.get(equations.size() - 1);
            SourceType result = typing.of(
                    last.getBody() != null
                            ? last.getBody()
                            : last.getGuards().get(0).getBody());
            List<String> cases = coverage.missing().stream()
                    .map(example -> (name + " " + example.asParameters()).strip())
                    .toList();
            String text = cases.stream()
                    .map(head -> "\n" + head + " := " + placeholder(result) + ";")
                    .collect(Collectors.joining());
            report(new CoverageProblem.MissingCase(
                    Places.ofName(function),
                    "`" + name + "`",
                    cases,
                    coverage.missing().stream().allMatch(UncoveredCase::guarded),
                    Fix.insert("Add the missing cases", Places.lineEndAfter(last), text)));
        }
    }

    /** A last {@code otherwise} is a habit that does no harm, whatever the guards before it cover. */
    private void guards(List<Guard> guards, Coverage coverage, String function) {
        for (Guard guard : guards) {
            boolean closing = guard.getCondition() instanceof BoolLiteral && guard == Iterables.getLast(guards);
            if (!coverage.reached().contains(guard) && !closing) {
                report(new CoverageProblem.Unreachable(Places.of(guard.getCondition()), "guard", function));
            }
        }
    }

    private void match(Case match, Coverage coverage, Typing typing) {
        for (Arm arm : match.getArms().stream()
                .takeWhile(each -> areSound(each.getGuards()))
                .toList()) {
            if (!coverage.reached().contains(arm)) {
                report(new CoverageProblem.Unreachable(Places.of(arm.getPattern()), "arm", ""));
            } else {
                guards(arm.getGuards(), coverage, "");
            }
        }
        if (!coverage.missing().isEmpty()) {
            List<String> cases =
                    coverage.missing().stream().map(UncoveredCase::asPattern).toList();
            String text = cases.stream()
                    .map(pattern -> "; " + pattern + " := " + placeholder(typing.of(match)))
                    .collect(Collectors.joining());
            Position last = Places.of(match.getArms().get(match.getArms().size() - 1));
            report(new CoverageProblem.MissingCase(
                    Places.ofStart(match),
                    "this `case`",
                    cases,
                    coverage.missing().stream().allMatch(UncoveredCase::guarded),
                    Fix.insert("Add the missing cases", last.offset() + last.length(), text)));
        }
    }

    /** The simplest value of a type, or else a name that the author must replace. */
    private static String placeholder(SourceType type) {
        if (type instanceof SourceType.Data data) {
            return data.declaration().getConstructors().stream()
                    .filter(constructor -> constructor.getFields().isEmpty())
                    .map(ConstructorDeclaration::getName)
                    .findFirst()
                    .orElse("missing");
        }
        return type.scalar().map(kind -> kind.show(0)).orElse(type instanceof SourceType.Hole ? "0" : "missing");
    }
}
