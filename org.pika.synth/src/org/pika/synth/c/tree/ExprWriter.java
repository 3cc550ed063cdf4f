package org.pika.synth.c.tree;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pika.synth.c.tree.Expr.Operation;
import org.pika.synth.c.tree.Expr.Variable;

/** Writes expressions, with the parentheses that C needs and those that its compilers ask for. */
public final class ExprWriter {
    private static final int POSTFIX = Operator.INDEX.precedence();
    private static final int PREFIX = Operator.NOT.precedence();

    private final Function<Variable, String> names;
    private final Consumer<Helper> uses;

    public ExprWriter(Function<Variable, String> names, Consumer<Helper> uses) {
        this.names = names;
        this.uses = uses;
    }

    public static String number(long value) {
        return value == Long.MIN_VALUE ? "INT64_MIN" : Long.toString(value);
    }

    public String write(Expr expr) {
        if (expr instanceof Variable variable) {
            return names.apply(variable);
        }
        if (expr instanceof Expr.Literal literal) {
            return literal(literal);
        }
        if (expr instanceof Expr.Verbatim verbatim) {
            return verbatim.text();
        }
        if (expr instanceof Expr.Field field) {
            return operand(field.base(), POSTFIX) + (field.base().type().isPointer() ? "->" : ".") + field.member();
        }
        if (expr instanceof Expr.Support support) {
            uses.accept(support.helper());
            return support.helper().cName() + arguments(support.operands());
        }
        if (expr instanceof Expr.Call call) {
            List<Expr> operands = call.operands();
            return call.callee().linkage() == Signature.Linkage.INDIRECT
                    ? operand(operands.get(0), POSTFIX) + arguments(operands.subList(1, operands.size()))
                    : call.callee().name() + arguments(operands);
        }
        return operation((Operation) expr);
    }

    private static String literal(Expr.Literal literal) {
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
        Operator operator = operation.operator();
        List<Expr> operands = operation.operands();
        Expr first = operands.get(0);
        int tighter = operator.precedence() + 1;
        return switch (operator) {
            case INDEX -> operand(first, POSTFIX) + "[" + write(operands.get(1)) + "]";
            case NOT, DEREFERENCE, ADDRESS, SIZE_OF -> operator.symbol() + operand(first, PREFIX);
            case CAST -> "(" + operation.type().spelling() + ")" + operand(first, PREFIX);
            case COMPOUND_LITERAL -> "(" + operation.type().spelling() + "){" + write(first) + "}";
            case CONDITIONAL ->
                operand(first, tighter) + " ? " + operand(operands.get(1), tighter) + " : "
                        + operand(operands.get(2), tighter);
            default -> left(operator, first) + " " + operator.symbol() + " " + operand(operands.get(1), tighter);
        };
    }

    private String left(Operator operator, Expr left) {
        if (left instanceof Operation inner && operator.isComparison() && inner.operator() == Operator.NOT) {
            return "(" + write(left) + ")";
        }
        boolean chains = left instanceof Operation inner && inner.operator() == operator && !operator.isComparison();
        return chains ? write(left) : operand(left, operator.precedence() + 1);
    }

    private String operand(Expr expr, int loosest) {
        return expr instanceof Operation operation && operation.operator().precedence() < loosest
                ? "(" + write(expr) + ")"
                : write(expr);
    }

    private String arguments(List<Expr> operands) {
        return operands.stream().map(this::write).collect(Collectors.joining(", ", "(", ")"));
    }
}
