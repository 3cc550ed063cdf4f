package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.errors.TypeProblem;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.InferenceState.Wanted;
import org.pika.lang.front.types.SourceType.Arrow;
import org.pika.lang.front.types.SourceType.Hole;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TestDirective;

/** Types one declaration, or a lone expression. Signatures are complete, so no declaration depends on another's body. */
final class DeclarationTyper {
    private final InferenceState constraints;
    private final Map<Signature, Integer> usualArities;
    private final PatternTyper patterns;
    private final ExpressionTyper expressions;

    DeclarationTyper(Typing typing) {
        constraints = new InferenceState(typing);
        usualArities = typing.usualArities;
        patterns = new PatternTyper(constraints);
        expressions = new ExpressionTyper(constraints, patterns);
    }

    void type(EObject declaration) {
        constraints.solve(declaration, () -> {
            if (declaration instanceof Equation equation) {
                equation(equation);
            } else if (declaration instanceof TestDirective test) {
                test(test);
            } else if (declaration instanceof LayoutEquation equation) {
                patterns.check(equation.getPattern(), Wanted.anything());
            } else if (declaration instanceof Expression expression) {
                expressions.infer(expression);
            }
            expressions.finish();
        });
    }

    private void equation(Equation equation) {
        Signature signature = equation.getFunction();
        boolean usable = Damage.isReliable(equation, signature)
                && PikaResource.of(signature) == PikaResource.of(equation)
                && hasRightArity(equation, signature);
        SourceType whole = usable ? SourceType.of(signature.getType()) : guess(equation);
        constraints.record(equation, whole);
        String name = usable ? signature.getName() : Places.text(equation, Literals.EQUATION__FUNCTION);
        constraints.judge(equation, () -> {
            if (!usable) {
                constraints.doubt();
            }
            List<SourceType> parameters = whole.positions();
            for (int i = 0; i < equation.getPatterns().size(); i++) {
                patterns.check(
                        equation.getPatterns().get(i),
                        Wanted.as(parameters.get(i), "as parameter " + (i + 1) + " of `" + name + "`"));
            }
        });
        SourceType rest = whole;
        for (int i = 0; i < equation.getPatterns().size(); i++) {
            rest = ((Arrow) rest).result();
        }
        Wanted result = Wanted.as(rest, "as the result of `" + name + "`");
        expressions.check(equation.getBody(), result);
        expressions.guards(equation.getGuards(), result);
    }

    /** Of uneven equations, the one that names every parameter is taken to be right, and failing that the first. */
    private boolean hasRightArity(Equation equation, Signature signature) {
        List<SourceType> positions = SourceType.of(signature.getType()).positions();
        int takes = positions.size() - 1;
        int given = equation.getPatterns().size();
        if (given > takes) {
            // A result that could not be read may be the `type` name of a function.
            if (patterns.reportMisgrouping(equation.getPatterns())
                    || positions.get(takes) == SourceType.Basic.UNKNOWN) {
                return false;
            }
            constraints.report(new TypeProblem.TooManyPatterns(
                    Places.of(equation.getPatterns().get(takes)), signature.getName(), takes, given));
            return false;
        }
        if (given == takes || Damage.isBroken(equation)) {
            return true;
        }
        int usual = usualArities.computeIfAbsent(signature, function -> {
            List<Equation> all = FileIndex.equationsOf(function).stream()
                    .filter(other -> !Damage.isBroken(other))
                    .toList();
            return all.stream().anyMatch(other -> other.getPatterns().size() == takes)
                    ? takes
                    : all.get(0).getPatterns().size();
        });
        if (given != usual && usual <= takes) {
            constraints.report(new TypeProblem.UnevenEquations(
                    Places.of(equation, Literals.EQUATION__FUNCTION), signature.getName(), usual, given));
            return false;
        }
        return true;
    }

    /** Without a signature to go by, the equation says what it can of itself. */
    private static SourceType guess(Equation equation) {
        List<SourceType> parameters = new ArrayList<>();
        equation.getPatterns().forEach(pattern -> parameters.add(new Hole()));
        return SourceType.function(parameters, new Hole());
    }

    private void test(TestDirective test) {
        SourceType actual = expressions.infer(test.getActual());
        expressions.compare(test.getActual(), "%test", actual);
        if (actual.known() instanceof Arrow) {
            expressions.infer(test.getExpected());
        } else {
            expressions.check(test.getExpected(), Wanted.as(actual, "like the left side of this test"));
        }
    }
}
