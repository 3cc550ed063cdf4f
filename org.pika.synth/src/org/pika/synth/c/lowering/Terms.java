package org.pika.synth.c.lowering;

import static org.pika.synth.c.tree.Operator.infix;

import java.util.List;
import java.util.function.Function;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Expr;
import org.pika.synth.c.tree.Expr.Literal;
import org.pika.synth.c.tree.Expr.Variable;
import org.pika.synth.c.tree.Exprs;
import org.pika.synth.c.tree.Helper;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.UnaryOp;

/** Trusted step: pure terms to C expressions. Every one is total, so it may be computed early, or not at all. */
final class Terms {
    /** Deeper operands get a variable: compilers limit the nesting of parentheses, and so do readers. */
    private static final int DEEPEST = 12;

    private final Function<String, Expr> variables;
    private final List<Stmt> before;

    /** Declarations that an expression needs are added to {@code before}. */
    Terms(Function<String, Expr> variables, List<Stmt> before) {
        this.variables = variables;
        this.before = before;
    }

    Expr translate(Term term) {
        return translate(term, 0);
    }

    private Expr translate(Term term, int depth) {
        if (term instanceof Term.Var variable) {
            return variables.apply(variable.name());
        }
        if (term instanceof Term.Int number) {
            return new Literal(number.value(), CType.WORD);
        }
        if (term instanceof Term.Bool truth) {
            return new Literal(truth.value() ? 1 : 0, CType.BOOL);
        }
        if (depth == DEEPEST) {
            Expr value = translate(term, 0);
            Variable part = new Variable("part", value.type());
            before.add(new Stmt.Let(part, value));
            return part;
        }
        if (term instanceof Term.Unary unary && unary.op() == UnaryOp.NOT) {
            return Exprs.not(translate(unary.operand(), depth + 1));
        }
        if (term instanceof Term.Unary unary && unary.op() == UnaryOp.NEGATE) {
            return negate(translate(unary.operand(), depth + 1));
        }
        if (term instanceof Term.Binary binary) {
            return binary(binary, translate(binary.left(), depth + 1), translate(binary.right(), depth + 1));
        }
        if (term instanceof Term.Conditional choice) {
            return Exprs.choose(
                    translate(choice.condition(), depth + 1),
                    translate(choice.yes(), depth + 1),
                    translate(choice.no(), depth + 1));
        }
        throw new IllegalArgumentException("a program cannot compute " + term);
    }

    private static Expr binary(Term.Binary term, Expr left, Expr right) {
        return BinaryOp.match(term.op(), row -> operation(row, left, right), unbounded -> switch (unbounded) {
            case PLUS -> operation(Operator.ADD, left, right);
            case MINUS -> operation(Operator.SUBTRACT, left, right);
            case TIMES -> operation(Operator.MULTIPLY, left, right);
            case MODULO -> operation(Operator.REMAINDER, left, right);
            case IMPLIES -> operation(Operator.OR, Exprs.not(left), right);
            case UNION, DIFFERENCE, IN -> throw new IllegalArgumentException("a program cannot compute " + term);
        });
    }

    private static Expr operation(Operator row, Expr left, Expr right) {
        if (row == Operator.SUBTRACT && left.equals(Exprs.zero(CType.WORD))) {
            return negate(right);
        }
        String inC = row.spelling().c();
        return switch (row.family()) {
            case CONNECTIVE -> Exprs.test(infix(inC), left, right);
            case EQUALITY, ORDER -> Exprs.compare(infix(inC), left, right);
            case SUM, PRODUCT -> wrapping(Helper.named(inC), left, right);
            case QUOTIENT ->
                right instanceof Literal divisor && divisor.value() != 0 && divisor.value() != -1
                        ? new Expr.Operation(infix(row.spelling().pika()), List.of(left, right), CType.WORD)
                        : wrapping(Helper.named(inC), left, right);
        };
    }

    private static Expr negate(Expr operand) {
        return operand instanceof Literal literal
                ? new Literal(-literal.value(), CType.WORD)
                : wrapping(Helper.NEGATE, operand);
    }

    private static Expr wrapping(Helper helper, Expr... operands) {
        return new Expr.Support(helper, List.of(operands), CType.WORD);
    }
}
