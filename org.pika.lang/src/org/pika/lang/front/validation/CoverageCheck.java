package org.pika.lang.front.validation;

import com.google.common.collect.Iterables;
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
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.Typing;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.BoolLiteral;
import org.pika.lang.pika.Case;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.Signature;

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
                            .map(equation -> MatchClause.of(equation, hasSoundGuards(equation)))
                            .toList())
                    .ifPresent(coverage -> function(function, coverage, typing));
        }
    }

    @Check
    void covered(Case match) {
        Typing typing = typing();
        if (match.getArms().stream().allMatch(typing::isSound)) {
            Coverage.of(match.getArms().stream().map(MatchClause::of).toList())
                    .ifPresent(coverage -> match(match, coverage, typing));
        }
    }

    private boolean hasSoundGuards(Equation equation) {
        return equation.getGuards().stream().allMatch(typing()::isSound);
    }

    private void function(Signature function, Coverage coverage, Typing typing) {
        String name = function.getName();
        List<Equation> equations = FileIndex.equationsOf(function);
        // A guard with a mistake is taken to hold, so what follows it only seems unreachable.
        for (Equation equation :
                equations.stream().takeWhile(this::hasSoundGuards).toList()) {
            if (!coverage.reached().contains(equation)) {
                report(new CoverageProblem.Unreachable(Places.ofStart(equation), "equation", name));
                continue;
            }
            for (Guard guard : equation.getGuards()) {
                if (!coverage.reached().contains(guard) && !isClosingOtherwise(guard, equation)) {
                    report(new CoverageProblem.Unreachable(Places.of(guard.getCondition()), "guard", name));
                }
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
    private static boolean isClosingOtherwise(Guard guard, Equation equation) {
        return guard.getCondition() instanceof BoolLiteral && guard == Iterables.getLast(equation.getGuards());
    }

    private void match(Case match, Coverage coverage, Typing typing) {
        for (Arm arm : match.getArms()) {
            if (!coverage.reached().contains(arm)) {
                report(new CoverageProblem.Unreachable(Places.of(arm.getPattern()), "arm", ""));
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
                    false,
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
