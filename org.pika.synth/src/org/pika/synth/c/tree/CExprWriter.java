package org.pika.synth.c.tree;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.synth.c.tree.CExpr.Operation;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.ssl.Floats;

/** Writes expressions, with the parentheses that C needs and those that its compilers ask for. */
public final class CExprWriter {
    private static final int POSTFIX = COperator.INDEX.precedence();
    private static final int PREFIX = COperator.NOT.precedence();

    private final Function<Variable, String> names;
    private final Consumer<CHelper> uses;

    public CExprWriter(Function<Variable, String> names, Consumer<CHelper> uses) {
        this.names = names;
        this.uses = uses;
    }

    public static String number(long value) {
        return value == Long.MIN_VALUE ? "INT64_MIN" : Long.toString(value);
    }

    public String write(CExpr expr) {
        if (expr instanceof Variable variable) {
            return names.apply(variable);
        }
        if (expr instanceof CExpr.Literal literal) {
            return literal(literal);
        }
        if (expr instanceof CExpr.Verbatim verbatim) {
            return verbatim.text();
        }
        if (expr instanceof CExpr.Field field) {
            return operand(field.base(), POSTFIX) + (field.base().type().isPointer() ? "->" : ".") + field.member();
        }
        if (expr instanceof CExpr.Support support) {
            uses.accept(support.helper());
            return support.helper().cName() + arguments(support.operands());
        }
        if (expr instanceof CExpr.Expansion expansion) {
            return expansion.macro() + arguments(expansion.operands());
        }
        if (expr instanceof CExpr.Initialiser struct) {
            return IntStream.range(0, struct.members().size())
                    .mapToObj(i -> "." + struct.members().get(i) + " = "
                            + write(struct.operands().get(i)))
                    .collect(Collectors.joining(", ", "(" + struct.type().spelling() + "){", "}"));
        }
        if (expr instanceof CExpr.Call call) {
            List<CExpr> operands = call.operands();
            return call.callee().linkage() == CSignature.Linkage.INDIRECT
                    ? operand(operands.get(0), POSTFIX) + arguments(operands.subList(1, operands.size()))
                    : call.callee().name() + arguments(operands);
        }
        return operation((Operation) expr);
    }

    private String literal(CExpr.Literal literal) {
        if (literal.type().equals(CType.FLOAT)) {
            uses.accept(CHelper.IEEE);
            return Floats.show(literal.value());
        }
        if (literal.type() instanceof CType.Value root) {
            return "(" + root.name() + "){" + root.constants().getOrDefault(literal.value(), "0") + "}";
        }
        if (literal.type().isPointer()) {
            return "NULL";
        }
        if (literal.type().equals(CType.BOOL)) {
            return literal.value() == 0 ? "false" : "true";
        }
        // A lone constructor may be a null pointer to the file that declares it, and then has no constant.
        return literal.type() instanceof CType.Enumeration words
                        && words.constants().size() > 1
                ? words.constants().getOrDefault(literal.value(), number(literal.value()))
                : number(literal.value());
    }

    private String operation(Operation operation) {
        COperator operator = operation.operator();
        List<CExpr> operands = operation.operands();
        CExpr first = operands.get(0);
        if (first.type().equals(CType.FLOAT)) {
            uses.accept(CHelper.IEEE);
        }
        int tighter = operator.precedence() + 1;
        return switch (operator) {
            case INDEX -> operand(first, POSTFIX) + "[" + write(operands.get(1)) + "]";
            case NOT, DEREFERENCE, ADDRESS, SIZE_OF -> operator.symbol() + operand(first, PREFIX);
            case NEGATE -> "-" + operand(first, POSTFIX);
            case CAST -> "(" + operation.type().spelling() + ")" + operand(first, PREFIX);
            case COMPOUND_LITERAL -> "(" + operation.type().spelling() + "){" + write(first) + "}";
            case CONDITIONAL ->
                operand(first, tighter) + " ? " + operand(operands.get(1), tighter) + " : "
                        + operand(operands.get(2), tighter);
            default -> left(operator, first) + " " + operator.symbol() + " " + operand(operands.get(1), tighter);
        };
    }

    private String left(COperator operator, CExpr left) {
        if (left instanceof Operation inner && operator.isComparison() && inner.operator() == COperator.NOT) {
            return "(" + write(left) + ")";
        }
        boolean chains = left instanceof Operation inner && inner.operator() == operator && !operator.isComparison();
        return chains ? write(left) : operand(left, operator.precedence() + 1);
    }

    private String operand(CExpr expr, int loosest) {
        return expr instanceof Operation operation && operation.operator().precedence() < loosest
                ? "(" + write(expr) + ")"
                : write(expr);
    }

    private String arguments(List<CExpr> operands) {
        return operands.stream().map(this::write).collect(Collectors.joining(", ", "(", ")"));
    }
}
