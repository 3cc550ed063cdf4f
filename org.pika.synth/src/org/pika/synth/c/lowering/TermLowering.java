package org.pika.synth.c.lowering;

import static org.pika.synth.c.tree.COperator.infix;

import java.util.List;
import java.util.function.Function;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Literal;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Floats;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.UnaryOp;
import org.pika.synth.text.SslPrinter;

/** Checked step: pure terms to C expressions. Every one is total, so it may be computed early, or not at all. */
final class TermLowering {
    /** Deeper operands get a variable: compilers limit the nesting of parentheses, and so do readers. */
    private static final int DEEPEST = 12;

    private final Function<String, CExpr> variables;
    private final List<Stmt> before;

    /** Declarations that an expression needs are added to {@code before}. */
    TermLowering(Function<String, CExpr> variables, List<Stmt> before) {
        this.variables = variables;
        this.before = before;
    }

    CExpr translate(Term term) {
        return translate(term, 0);
    }

    private CExpr translate(Term term, int depth) {
        if (term instanceof Term.Var variable) {
            return variables.apply(variable.name());
        }
        if (term instanceof Term.Int number) {
            return new Literal(number.value(), CType.WORD);
        }
        if (term instanceof Term.Bool truth) {
            return new Literal(truth.value() ? 1 : 0, CType.BOOL);
        }
        if (term instanceof Term.Unary unary
                && unary.op() == UnaryOp.FROM_BITS
                && unary.operand() instanceof Term.Int bits
                && Double.isFinite(Floats.number(bits.value()))) {
            return new Literal(bits.value(), CType.FLOAT);
        }
        if (depth == DEEPEST) {
            CExpr value = translate(term, 0);
            Variable part = new Variable("part", value.type());
            before.add(new Stmt.Let(part, value));
            return part;
        }
        if (term instanceof Term.Unary unary && unary.op() == UnaryOp.NOT) {
            return not(translate(unary.operand(), depth + 1));
        }
        if (term instanceof Term.Unary unary && unary.op() == UnaryOp.NEGATE) {
            return negate(translate(unary.operand(), depth + 1));
        }
        if (term instanceof Term.Unary unary && unary.op().isOnFloats()) {
            return onFloats(unary.op(), translate(unary.operand(), depth + 1));
        }
        if (term instanceof Term.Binary binary) {
            return binary(binary, translate(binary.left(), depth + 1), translate(binary.right(), depth + 1));
        }
        if (term instanceof Term.Conditional choice) {
            return select(
                    translate(choice.condition(), depth + 1),
                    translate(choice.yes(), depth + 1),
                    translate(choice.no(), depth + 1));
        }
        throw new IllegalArgumentException("a program cannot compute " + term);
    }

    private static CExpr binary(Term.Binary term, CExpr left, CExpr right) {
        if (left.type() instanceof CType.Value || right.type() instanceof CType.Value) {
            throw new UnprintableProgram(
                    "the root of an inline or packed layout is no number, as in " + SslPrinter.term(term));
        }
        return BinaryOp.match(term.op(), row -> operation(row, left, right), unbounded -> switch (unbounded) {
            case PLUS -> operation(Operator.ADD, left, right);
            case MINUS -> operation(Operator.SUBTRACT, left, right);
            case TIMES -> operation(Operator.MULTIPLY, left, right);
            case MODULO -> operation(Operator.REMAINDER, left, right);
            case IMPLIES -> operation(Operator.OR, CExprs.not(left), right);
            case UNION, DIFFERENCE, IN -> throw new IllegalArgumentException("a program cannot compute " + term);
        });
    }

    private static CExpr operation(Operator row, CExpr left, CExpr right) {
        if (row == Operator.SUBTRACT && left.equals(CExprs.zero(CType.WORD))) {
            return negate(right);
        }
        String inC = row.spelling().c();
        return switch (row.family()) {
            case CONNECTIVE -> CExprs.test(infix(inC), left, right);
            case EQUALITY, ORDER -> CExprs.compare(infix(inC), left, right);
            case SUM, PRODUCT ->
                row.operand() == ScalarKind.FLOAT
                        ? new CExpr.Operation(infix(inC), List.of(left, right), CType.FLOAT)
                        : wrapping(CHelper.named(inC), left, right);
            case QUOTIENT ->
                right instanceof Literal divisor && divisor.value() != 0 && divisor.value() != -1
                        ? new CExpr.Operation(infix(row.spelling().pika()), List.of(left, right), CType.WORD)
                        : wrapping(CHelper.named(inC), left, right);
        };
    }

    private static CExpr onFloats(UnaryOp op, CExpr operand) {
        if (op != UnaryOp.FLOAT_NEGATE) {
            return new CExpr.Support(
                    CHelper.named(op.row().c()),
                    List.of(operand),
                    CType.of(op.row().result()));
        }
        return operand instanceof Literal literal
                ? new Literal(op.row().meaning().applyAsLong(literal.value()), CType.FLOAT)
                : new CExpr.Operation(COperator.NEGATE, List.of(operand), CType.FLOAT);
    }

    private static CExpr select(CExpr test, CExpr yes, CExpr no) {
        boolean isRoot = yes.type() instanceof CType.Pointer
                || yes.type() instanceof CType.Value root
                        && (root.bytes() == Integer.BYTES || root.bytes() == Long.BYTES);
        return isRoot
                        && yes instanceof Variable
                        && no instanceof Variable
                        && yes.type().equals(no.type())
                ? new CExpr.Support(CHelper.SELECT, List.of(test, yes, no), yes.type())
                : CExprs.choose(test, yes, no);
    }

    /** A certificate does not know that a {@code Bool} is 0 or 1, so two negations of one do not cancel. */
    private static CExpr not(CExpr operand) {
        CExpr opposite = CExprs.not(operand);
        return CExprs.isTest(opposite) ? opposite : new CExpr.Operation(COperator.NOT, List.of(operand), CType.BOOL);
    }

    private static CExpr negate(CExpr operand) {
        return operand instanceof Literal literal
                ? new Literal(-literal.value(), CType.WORD)
                : wrapping(CHelper.NEGATE, operand);
    }

    private static CExpr wrapping(CHelper helper, CExpr... operands) {
        return new CExpr.Support(helper, List.of(operands), CType.WORD);
    }
}
