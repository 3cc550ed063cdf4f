package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.synth.c.loops.ResultCell;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Operation;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprWriter;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;

/** Prints the expressions of one C function as those of {@code Statements.v}. */
final class CoqOperandWriter {
    /** A form that {@code Statements.v} has no meaning for. No step of the printer makes one. */
    static final class Unreadable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unreadable() {
            super(null, null, false, false);
        }
    }

    /** The variable that carries a call's result to the rest of its statement. */
    static final String CARRIER = "#";

    /** Beside arithmetic. Any other helper is taken to have an effect. */
    private static final Set<CHelper> WITHOUT_EFFECT = EnumSet.of(
            CHelper.TAG,
            CHelper.LEVELS,
            CHelper.SELECT,
            CHelper.IS_UNIQUE,
            CHelper.MAGNITUDE,
            CHelper.SQUARE_ROOT,
            CHelper.FLOOR,
            CHelper.FROM_INT,
            CHelper.TRUNCATE,
            CHelper.TO_BITS,
            CHelper.FROM_BITS,
            CHelper.ARRAY,
            CHelper.SIZE,
            CHelper.HAS);

    private static final Map<COperator, String> COMPARISONS = Map.of(
            COperator.EQUAL, "EQ",
            COperator.NOT_EQUAL, "NE",
            COperator.LESS, "LT",
            COperator.AT_MOST, "LE",
            COperator.GREATER, "GT",
            COperator.AT_LEAST, "GE");

    private final Map<Variable, String> names = new HashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private final Set<String> taken = new HashSet<>(Set.of("", CARRIER));
    private final Vocabulary vocabulary;

    CoqOperandWriter(Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        name(ResultCell.RESULT);
        name(ResultCell.CELL);
    }

    String name(Variable variable) {
        return names.computeIfAbsent(variable, key -> {
            String name = key.hint();
            while (!taken.add(name)) {
                name = key.hint() + "'" + uses.merge(key.hint(), 1, Integer::sum);
            }
            return string(name);
        });
    }

    static boolean hasEffect(CExpr expression) {
        return expression instanceof CExpr.Call
                || expression instanceof CExpr.Support use
                        && !use.helper().isArithmetic()
                        && !WITHOUT_EFFECT.contains(use.helper())
                || expression.operands().stream().anyMatch(CoqOperandWriter::hasEffect);
    }

    /** The callee and the arguments. An expression with a helper's effect is a call of its text, on its variables. */
    String call(CExpr expression) {
        if (expression instanceof CExpr.Call call) {
            return string(call.callee().name()) + " " + all(vocabulary.arguments(call));
        }
        List<CExpr> variables = new ArrayList<>();
        CExprWriter text = new CExprWriter(variable -> variables.add(variable) ? "_" : "", helper -> {});
        CExpr shown = expression;
        if (expression instanceof CExpr.Support use && standsApart(use)) {
            List<CExpr> operands = new ArrayList<>(use.operands());
            CExpr first = operands.get(0);
            operands.set(0, new CExpr.Verbatim("_", first.type()));
            shown = new CExpr.Support(use.helper(), operands, use.type());
            variables.add(first);
        }
        return vocabulary.name(text.write(shortened(shown)), expression) + " " + all(variables);
    }

    /** Whether a helper's first operand is passed like a variable: a number that is tested, or the address in a packed root. */
    private static boolean standsApart(CExpr.Support use) {
        return use.operands().stream()
                .limit(1)
                .anyMatch(first -> first instanceof CExpr.Expansion
                        || use.helper() == CHelper.FIT && first instanceof CExpr.Literal);
    }

    private CExpr shortened(CExpr expression) {
        if (expression instanceof CExpr.Call
                || expression instanceof Operation operation && operation.operator() == COperator.ADDRESS) {
            throw new Unreadable();
        }
        return expression instanceof CExpr.Verbatim verbatim
                ? new CExpr.Verbatim(vocabulary.shortened(verbatim.text()), verbatim.type())
                : expression.map(this::shortened);
    }

    String all(List<? extends CExpr> expressions) {
        return Gallina.list(expressions, this::write);
    }

    String write(CExpr expression) {
        if (expression instanceof Variable variable) {
            return name(variable);
        } else if (expression instanceof CExpr.Literal literal) {
            return Gallina.number(literal.value());
        } else if (expression instanceof CExpr.Verbatim verbatim) {
            return verbatim.number().isPresent()
                    ? Gallina.number(verbatim.number().orElseThrow())
                    : "(CONSTANT " + string(vocabulary.shortened(verbatim.text())) + ")";
        } else if (expression instanceof CExpr.Field field) {
            return opaque(access(field), field);
        } else if (expression instanceof CExpr.Expansion expansion) {
            return opaque(expansion.macro(), expansion);
        } else if (expression instanceof CExpr.Initialiser struct) {
            return opaque(struct.type().spelling() + struct.members(), struct);
        } else if (expression instanceof Operation operation) {
            return operation(operation);
        } else if (expression instanceof CExpr.Support use && use.helper() == CHelper.TAG) {
            return applied(vocabulary.name(tag(use), use), write(use.operands().get(1)));
        } else if (expression instanceof CExpr.Support use && !hasEffect(use)) {
            return use.helper() == CHelper.LEVELS
                    ? "(CONSTANT " + string(use.helper().cName()) + ")"
                    : opaque(use.helper().cName(), use);
        }
        throw new Unreadable();
    }

    private String operation(Operation operation) {
        COperator operator = operation.operator();
        List<CExpr> operands = operation.operands();
        if (operator.isComparison()
                && operands.stream().noneMatch(each -> each.type().equals(CType.FLOAT))) {
            return applied(COMPARISONS.get(operator), operands);
        } else if (operator == COperator.MINUS && operation.type().equals(CType.INT)) {
            return applied("MINUS", operands);
        }
        return switch (operator) {
            case NOT -> "(NEGATED " + test(operands.get(0)) + ")";
            case AND, OR -> "(" + operator.name() + " " + test(operands.get(0)) + " " + test(operands.get(1)) + ")";
            case CONDITIONAL ->
                "(CHOOSE " + test(operands.get(0)) + " " + write(operands.get(1)) + " " + write(operands.get(2)) + ")";
            case ADDRESS -> address(operands.get(0));
            case CAST, COMPOUND_LITERAL -> opaque("(" + operation.type().spelling() + ")", operation);
            default -> opaque(operator.symbol(), operation);
        };
    }

    /** A condition. {@code Statements.v} tests only 0 and 1, so what is not sure to be one of them is converted. */
    String test(CExpr condition) {
        return CExprs.isTest(condition) ? write(condition) : truth(write(condition));
    }

    /** A macro whose first operand has been left in the carrier. */
    String afterFirst(CExpr.Expansion macro) {
        Variable carrier = new Variable(CARRIER, macro.operands().get(0).type());
        names.put(carrier, string(CARRIER));
        return write(macro.map(operand -> operand == macro.operands().get(0) ? carrier : operand));
    }

    String truth(String operand) {
        return applied(vocabulary.truth(), operand);
    }

    /** Of a place in memory. A variable, or a member of one, has no address that an expression could hold. */
    String address(CExpr place) {
        if (place instanceof CExpr.Field field) {
            String base = field.base().type().isPointer() ? write(field.base()) : address(field.base());
            return applied(vocabulary.address(access(field), field), base);
        } else if (place instanceof Operation item && item.operator() == COperator.INDEX) {
            return opaque("&[]", item);
        } else if (place instanceof CExpr.Support use && use.helper() == CHelper.TAG) {
            return applied(
                    vocabulary.address(tag(use), use), write(use.operands().get(1)));
        }
        throw new Unreadable();
    }

    private static String access(CExpr.Field field) {
        return (field.base().type().isPointer() ? "->" : ".") + field.member();
    }

    /** A tag without a name is known by its type and its offset. */
    private static String tag(CExpr.Support use) {
        return use.helper().cName() + "(" + use.type().spelling() + ", _, "
                + ((CExpr.Literal) use.operands().get(2)).value() + ")";
    }

    private String opaque(String text, CExpr expression) {
        return "(OP " + vocabulary.name(text, expression) + " " + all(vocabulary.operands(expression)) + ")";
    }

    private static String applied(String name, String operand) {
        return "(OP " + name + " [" + operand + "])";
    }

    private String applied(String head, List<CExpr> operands) {
        StringBuilder text = new StringBuilder("(" + head);
        operands.forEach(each -> text.append(' ').append(write(each)));
        return text.append(')').toString();
    }
}
