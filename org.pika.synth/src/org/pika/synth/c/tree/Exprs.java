package org.pika.synth.c.tree;

import java.util.List;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.Expr.Literal;
import org.pika.synth.c.tree.Expr.Operation;

/** Builds expressions, with the casts that C needs and without the operators that cancel out. */
public final class Exprs {
    private Exprs() {}

    /** A string literal. */
    public static Expr text(String text) {
        return new Expr.Verbatim(CText.string(text), CType.OPAQUE);
    }

    public static Expr zero(CType type) {
        return new Literal(0, type);
    }

    public static Expr not(Expr condition) {
        if (condition instanceof Operation operation) {
            if (operation.operator() == Operator.NOT) {
                return operation.operands().get(0);
            }
            if (operation.operator().isComparison()) {
                return new Operation(operation.operator().opposite().orElseThrow(), operation.operands(), CType.BOOL);
            }
        }
        return new Operation(Operator.NOT, List.of(condition), CType.BOOL);
    }

    public static Expr test(Operator operator, Expr left, Expr right) {
        return new Operation(operator, List.of(left, right), CType.BOOL);
    }

    public static Expr compare(Operator operator, Expr left, Expr right) {
        CType common = common(left, right);
        return test(operator, convert(left, common), convert(right, common));
    }

    public static Expr choose(Expr condition, Expr yes, Expr no) {
        CType common = common(yes, no);
        return new Operation(
                Operator.CONDITIONAL, List.of(condition, convert(yes, common), convert(no, common)), common);
    }

    public static Expr addressOf(Expr place) {
        if (place instanceof Operation operation && operation.operator() == Operator.DEREFERENCE) {
            return operation.operands().get(0);
        }
        return new Operation(Operator.ADDRESS, List.of(place), new CType.Pointer(place.type(), false));
    }

    public static Expr dereference(Expr pointer) {
        return new Operation(Operator.DEREFERENCE, List.of(pointer), ((CType.Pointer) pointer.type()).target());
    }

    public static boolean isPlace(Expr expr) {
        return expr instanceof Expr.Variable
                || expr instanceof Expr.Field
                || expr instanceof Operation operation && operation.operator() == Operator.DEREFERENCE;
    }

    public static Expr sizeOf(CType type) {
        return new Expr.Verbatim("sizeof(" + type.spelling() + ")", CType.SIZE);
    }

    /** The value, fit to be assigned to a place of the given type. */
    public static Expr convert(Expr value, CType type) {
        if (value instanceof Literal literal && (literal.value() == 0 || !type.isPointer())) {
            boolean staysAsItIs = type.equals(CType.WORD) && !literal.type().isPointer();
            return staysAsItIs ? literal : new Literal(literal.value(), type);
        }
        if (value instanceof Operation choice && choice.operator() == Operator.CONDITIONAL) {
            List<Expr> parts = choice.operands();
            return new Operation(
                    Operator.CONDITIONAL,
                    List.of(parts.get(0), convert(parts.get(1), type), convert(parts.get(2), type)),
                    type);
        }
        return isAssignable(value.type(), type) ? value : new Operation(Operator.CAST, List.of(value), type);
    }

    private static boolean isAssignable(CType from, CType to) {
        if (from instanceof CType.Pointer source && to instanceof CType.Pointer target) {
            return (target.isConst() || !source.isConst())
                    && (source.target().equals(target.target())
                            || target.target().equals(CType.VOID));
        }
        return from.equals(to) || !from.isPointer() && !to.isPointer();
    }

    /** A bare number says nothing about the type: it may be a null pointer or an enumeration's word. */
    private static CType common(Expr left, Expr right) {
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
