package org.pika.lang.front.types;

import java.util.List;
import java.util.function.IntFunction;
import org.pika.lang.front.types.InferenceState.Wanted;
import org.pika.lang.front.types.SourceType.Basic;
import org.pika.lang.front.types.SourceType.Hole;
import org.pika.lang.pika.Expression;

/** Types the operators that both {@code Int} and {@code Float} have. Nothing converts, so all operands are alike. */
final class ArithmeticTyper {
    private final InferenceState constraints;
    private final ExpressionTyper expressions;

    ArithmeticTyper(InferenceState constraints, ExpressionTyper expressions) {
        this.constraints = constraints;
        this.expressions = expressions;
    }

    /** The context decides, or else the first operand whose type is known; if none ever is, they are integers. */
    SourceType type(List<Expression> operands, IntFunction<String> role, SourceType wanted) {
        SourceType type = isNumber(wanted) ? wanted.known() : new Hole();
        for (int i = 0; i < operands.size(); i++) {
            int index = i;
            Wanted alike = new Wanted(type, () -> role.apply(index));
            if (type.known() instanceof Hole) {
                decide(operands.get(i), alike);
            } else {
                expressions.check(operands.get(i), alike);
            }
        }
        if (type.known() instanceof Hole) {
            constraints.atTheEnd(() -> {
                if (!isNumber(type) && operands.get(0) != null) {
                    constraints.require(operands.get(0), type.known(), Wanted.as(Basic.INT, role.apply(0)));
                }
            });
        }
        return type;
    }

    private void decide(Expression operand, Wanted alike) {
        SourceType found = expressions.infer(operand);
        if (found == Basic.UNKNOWN || operand == null) {
            constraints.doubt();
            return;
        }
        if (!(found instanceof Hole) && !isNumber(found)) {
            Unifier.unify(alike.type(), Basic.INT);
        }
        constraints.require(operand, found, alike);
    }

    private static boolean isNumber(SourceType type) {
        return type.known() == Basic.INT || type.known() == Basic.FLOAT;
    }
}
