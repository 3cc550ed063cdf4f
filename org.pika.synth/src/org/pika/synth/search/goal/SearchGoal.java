package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.pcollections.PSet;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.text.SslPrinter;

/**
 * A goal, kept small: equations are solved, and what no longer matters is forgotten.
 *
 * @param pre its funcs are those still to be called, once the rest of the postcondition is settled
 * @param existentials the holes of the postcondition
 * @param program the variables that the program has, oldest first
 * @param names every name that the path to this goal has used
 */
public record SearchGoal(
        GoalAssertion pre,
        GoalAssertion post,
        List<PureExpr> existentials,
        List<PureExpr> program,
        PSet<String> names) {
    public SearchGoal withPre(GoalAssertion other) {
        return new SearchGoal(other, post, existentials, program, names);
    }

    public SearchGoal withPost(GoalAssertion other) {
        return new SearchGoal(pre, other, existentials, program, names);
    }

    public SearchGoal withProgram(List<PureExpr> other) {
        return new SearchGoal(pre, post, existentials, other, names);
    }

    public SearchGoal withNames(PSet<String> other) {
        return new SearchGoal(pre, post, existentials, program, other);
    }

    public SearchGoal replacing(PureExpr variable, PureExpr value) {
        UnaryOperator<PureExpr> replacement = each -> each.equals(variable) ? value : each;
        UnaryOperator<PureExpr> change = e -> e.substitute(replacement);
        List<PureExpr> rest = new ArrayList<>(program);
        rest.remove(variable);
        return new SearchGoal(pre.map(change), post.map(change), existentials, rest, names);
    }

    /** The universal variables. */
    public List<PureExpr> variables() {
        return PureExprs.parts(
                PureExpr.Op.VARIABLE, ListCopies.join(program, ListCopies.join(pre.parts(), post.parts())));
    }

    /** Whether the postcondition has been settled, and only its {@code func}s are still to be called. */
    public boolean isCommitted() {
        return !pre.funcs().isEmpty();
    }

    public boolean canCompute(PureExpr e) {
        return canCompute(e, program::contains);
    }

    public static boolean canCompute(PureExpr e, Predicate<PureExpr> available) {
        return canCompute(e, available, divisor -> false);
    }

    /** {@code isNotZero} is asked about each divisor that is no literal. */
    public static boolean canCompute(PureExpr e, Predicate<PureExpr> available, Predicate<PureExpr> isNotZero) {
        return switch (e.op()) {
            case VARIABLE -> available.test(e);
            case HOLE, ANY, MEMBER, SUBSET, SINGLETON, RANGE, UNION, MEET, DIFFERENCE, LOWER, UPPER -> false;
            case NUMBER, SUM, TIMES, IF, NOT, AND, OR, EQUAL, AT_MOST -> canComputeParts(e, available, isNotZero);
            case REMAINDER ->
                canComputeParts(e, available, isNotZero)
                        && (e.argument(1).is(PureExpr.Op.NUMBER)
                                ? e.argument(1).number() != 0
                                : isNotZero.test(e.argument(1)));
        };
    }

    private static boolean canComputeParts(PureExpr e, Predicate<PureExpr> available, Predicate<PureExpr> isNotZero) {
        for (int i = 0; i < e.arity(); i++) {
            if (!canCompute(e.argument(i), available, isNotZero)) {
                return false;
            }
        }
        return e.sort().isWord();
    }

    @Override
    public String toString() {
        return SslPrinter.assertion(pre.withCalls(List.of(), List.of()).assertion()) + " ~> "
                + SslPrinter.assertion(post.assertion());
    }
}
