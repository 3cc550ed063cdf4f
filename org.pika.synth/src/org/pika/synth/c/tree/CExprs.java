package org.pika.synth.c.tree;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CExpr.Literal;
import org.pika.synth.c.tree.CExpr.Operation;

/** Builds expressions, with the casts that C needs and without the operators that cancel out. */
public final class CExprs {
    private static final Set<COperator> CONNECTIVES = EnumSet.of(COperator.NOT, COperator.AND, COperator.OR);

    private CExprs() {}

    /** A string literal. */
    public static CExpr text(String text) {
        return new CExpr.Verbatim(CText.string(text), CType.OPAQUE);
    }

    public static CExpr zero(CType type) {
        return new Literal(0, type);
    }

    public static CExpr not(CExpr condition) {
        if (condition instanceof Operation operation) {
            if (operation.operator() == COperator.NOT) {
                return operation.operands().get(0);
            }
            // A NaN fails both a test of order and its opposite.
            if (operation.operator().isComparison()
                    && !operation.operands().get(0).type().equals(CType.FLOAT)) {
                return new Operation(operation.operator().opposite().orElseThrow(), operation.operands(), CType.BOOL);
            }
        }
        return new Operation(COperator.NOT, List.of(condition), CType.BOOL);
    }

    /** Whether an expression is 0 or 1 whatever its variables hold. */
    public static boolean isTest(CExpr value) {
        if (value instanceof Operation operation) {
            return operation.operator().isComparison() || CONNECTIVES.contains(operation.operator());
        }
        return value.type().equals(CType.BOOL)
                && (value instanceof CExpr.Literal
                        || value instanceof CExpr.Expansion
                        || value instanceof CExpr.Support);
    }

    public static CExpr test(COperator operator, CExpr left, CExpr right) {
        return new Operation(operator, List.of(left, right), CType.BOOL);
    }

    public static CExpr compare(COperator operator, CExpr left, CExpr right) {
        CType common = common(left, right);
        return test(operator, convert(left, common), convert(right, common));
    }

    public static CExpr choose(CExpr condition, CExpr yes, CExpr no) {
        CType common = common(yes, no);
        return new Operation(
                COperator.CONDITIONAL, List.of(condition, convert(yes, common), convert(no, common)), common);
    }

    public static CExpr addressOf(CExpr place) {
        if (place instanceof Operation operation && operation.operator() == COperator.DEREFERENCE) {
            return operation.operands().get(0);
        }
        return new Operation(COperator.ADDRESS, List.of(place), new CType.Pointer(place.type(), false));
    }

    public static CExpr dereference(CExpr pointer) {
        return new Operation(COperator.DEREFERENCE, List.of(pointer), ((CType.Pointer) pointer.type()).target());
    }

    public static boolean isPlace(CExpr expr) {
        return expr instanceof CExpr.Variable
                || expr instanceof CExpr.Field
                || expr instanceof Operation operation && operation.operator() == COperator.DEREFERENCE;
    }

    public static CExpr sizeOf(CType type) {
        return new CExpr.Verbatim("sizeof(" + type.spelling() + ")", CType.SIZE);
    }

    /** The value, fit to be assigned to a place of the given type. */
    public static CExpr convert(CExpr value, CType type) {
        if (value instanceof Literal literal && (literal.value() == 0 || !type.isPointer())) {
            if (type instanceof CType.Narrow narrow && !narrow.width().holds(literal.value())) {
                // It stands after the trap for it, but compilers warn of it all the same.
                return new Operation(COperator.CAST, List.of(literal), type);
            }
            boolean staysAsItIs = type.equals(CType.WORD) && !literal.type().isPointer();
            return staysAsItIs ? literal : new Literal(literal.value(), type);
        }
        if (value instanceof Operation choice && choice.operator() == COperator.CONDITIONAL) {
            List<CExpr> parts = choice.operands();
            return new Operation(
                    COperator.CONDITIONAL,
                    List.of(parts.get(0), convert(parts.get(1), type), convert(parts.get(2), type)),
                    type);
        }
        if (value instanceof Operation cast
                && cast.operator() == COperator.CAST
                && cast.operands().get(0).type() instanceof CType.Narrow narrow
                && (type.equals(narrow) || type.equals(CType.WORD))) {
            return cast.operands().get(0);
        }
        return isAssignable(value.type(), type) ? value : new Operation(COperator.CAST, List.of(value), type);
    }

    /** A value to compute with. */
    public static CExpr widen(CExpr value) {
        return value.type() instanceof CType.Narrow ? new Operation(COperator.CAST, List.of(value), CType.WORD) : value;
    }

    private static boolean isAssignable(CType from, CType to) {
        if (from instanceof CType.Pointer source && to instanceof CType.Pointer target) {
            return (target.isConst() || !source.isConst())
                    && (source.target().equals(target.target())
                            || target.target().equals(CType.VOID));
        }
        return from.equals(to) || !from.isPointer() && !to.isPointer() && !(to instanceof CType.Narrow);
    }

    /** A bare number says nothing about the type: it may be a null pointer or an enumeration's word. */
    private static CType common(CExpr left, CExpr right) {
        if (left instanceof Literal && left.type().equals(CType.WORD)
                || left.type().equals(right.type())) {
            return right.type();
        }
        if (right instanceof Literal && right.type().equals(CType.WORD)) {
            return left.type();
        }
        if (left.type() instanceof CType.Pointer one && right.type() instanceof CType.Pointer other) {
            CType target = one.target().equals(other.target()) ? one.target() : CType.VOID;
            return new CType.Pointer(target, one.isConst() || other.isConst());
        }
        return right.type().isPointer() ? right.type() : left.type();
    }
}
