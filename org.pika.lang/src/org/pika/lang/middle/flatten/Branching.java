package org.pika.lang.middle.flatten;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;

/** Which first-order expressions need a branch, and so become a part if they stand in the middle of another. */
public final class Branching {
    /** The variable for the result of a guard that has become a part. */
    public static final String SHARED_GUARD = "holds";

    /** Deeper arithmetic is cut into named pieces, for the reader and for C compilers' limits. */
    static final int DEEPEST = 10;

    /** The most nodes that an expression may have and still be repeated. */
    private static final int REPEATABLE = 48;

    private Branching() {}

    public static boolean branches(Expr expr, Program program) {
        return expr instanceof Expr.If test && !(isSimple(test.yes(), DEEPEST) && isSimple(test.no(), DEEPEST))
                || expr instanceof Expr.Binary binary && stopsEarly(binary)
                || expr instanceof Expr.Case choice && !onlyBinds(choice, program);
    }

    static boolean mayTrap(Expr.Binary binary) {
        return binary.operator().needsDivisor()
                && !(binary.right() instanceof Expr.IntValue divisor && divisor.value() != 0);
    }

    /** Whether it matters that the right operand may be skipped. */
    static boolean stopsEarly(Expr.Binary binary) {
        return binary.operator().isConnective() && !isSimple(binary.right(), DEEPEST);
    }

    /** Whether the expression is a shallow scalar value as it stands. */
    private static boolean isSimple(Expr expr, int depth) {
        boolean harmless = expr instanceof Expr.IntValue
                || expr instanceof Expr.BoolValue
                || expr instanceof Expr.Local
                || expr instanceof Expr.Unary
                || expr instanceof Expr.If
                || expr instanceof Expr.Binary binary && !mayTrap(binary);
        return depth > 0
                && harmless
                && expr.type() instanceof Type.Scalar
                && expr.parts().stream().allMatch(part -> isSimple(part, depth - 1));
    }

    private static boolean onlyBinds(Expr.Case choice, Program program) {
        return !choice.arms().isEmpty()
                && choice.arms().get(0).bodies().get(0).alwaysApplies()
                && cannotFail(choice.arms().get(0).pattern(), program);
    }

    private static boolean cannotFail(Pattern pattern, Program program) {
        return pattern instanceof Pattern.Bind
                || pattern instanceof Pattern.Wildcard
                || pattern instanceof Pattern.Named named && cannotFail(named.pattern(), program)
                || pattern instanceof Pattern.Construct construct
                        && program.types()
                                        .get(construct.constructor().type().name())
                                        .constructors()
                                        .size()
                                == 1
                        && construct.fields().stream().allMatch(field -> cannotFail(field, program));
    }

    /** A {@code case} inside is not, or repetition would compound. */
    public static boolean isRepeatable(Expr expr) {
        Deque<Expr> pending = new ArrayDeque<>(List.of(expr));
        for (int size = 0; size < REPEATABLE && !pending.isEmpty() && !(pending.peek() instanceof Expr.Case); size++) {
            pending.addAll(pending.pop().parts());
        }
        return pending.isEmpty();
    }
}
