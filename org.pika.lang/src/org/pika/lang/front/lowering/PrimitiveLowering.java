package org.pika.lang.front.lowering;

import com.google.common.primitives.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.Escapes;
import org.pika.lang.front.resource.Primitive;
import org.pika.lang.pika.StringLiteral;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.UnaryOp;

/** Writes out a primitive where it is named, as a lambda over what Pika has no words for. */
final class PrimitiveLowering {
    private PrimitiveLowering() {}

    /** The type is that of this use. */
    static Expr reference(Primitive primitive, Type type, TypeInstances types, Position at) {
        return switch (primitive) {
            case TRAP -> throw new IllegalStateException("`trap` is lowered together with its message");
            case FROM_INT, SQUARE_ROOT, MAGNITUDE, FLOOR, TO_BITS, FROM_BITS, TRUNCATE ->
                unary(UnaryOp.valueOf(primitive.name()), (Type.Arrow) type, at);
            case EMPTY, FILLED, SIZE, AT, PUT, SWAP, PUSH, POP, RESERVE, SLICE, APPEND ->
                ArrayLowering.primitive(ArrayOperation.valueOf(primitive.name()), type, at);
            case UPDATE -> new ArrayLowering(types).update((Type.Arrow) type, at);
        };
    }

    static Expr trap(StringLiteral message, Type type, Position at) {
        byte[] bytes = Bytes.toArray(Escapes.bytes(message.getText()));
        return new Expr.Trap(new String(bytes, StandardCharsets.UTF_8), type, at);
    }

    private static Expr unary(UnaryOp operator, Type.Arrow type, Position at) {
        Expr.Local operand = new Expr.Local("operand", type.parameters().get(0), at);
        return new Expr.Lambda(List.of(operand.name()), new Expr.Unary(operator, operand, at), type, at);
    }
}
