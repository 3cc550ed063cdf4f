package org.pika.lang.front.lowering;

import com.google.common.primitives.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.Escapes;
import org.pika.lang.front.resource.Primitive;
import org.pika.lang.pika.StringLiteral;
import org.pika.synth.ssl.UnaryOp;

/** Writes out a primitive where it is named, as a lambda over what Pika has no words for. */
final class PrimitiveLowering {
    private PrimitiveLowering() {}

    /** The type is that of this use. */
    static Expr reference(Primitive primitive, Type type, Position at) {
        if (!(type instanceof Type.Arrow arrow)) {
            return body(primitive, List.of(), type, at);
        }
        List<String> names = new ArrayList<>();
        List<Expr> arguments = new ArrayList<>();
        for (Type parameter : arrow.parameters()) {
            String name = "operand" + names.size();
            names.add(name);
            arguments.add(new Expr.Local(name, parameter, at));
        }
        return new Expr.Lambda(names, body(primitive, arguments, arrow.result(), at), arrow, at);
    }

    static Expr trap(StringLiteral message, Type type, Position at) {
        byte[] bytes = Bytes.toArray(Escapes.bytes(message.getText()));
        return new Expr.Trap(new String(bytes, StandardCharsets.UTF_8), type, at);
    }

    private static Expr body(Primitive primitive, List<Expr> arguments, Type result, Position at) {
        return switch (primitive) {
            case TRAP -> throw new IllegalStateException("`trap` is lowered together with its message");
            case FROM_INT, SQUARE_ROOT, MAGNITUDE, FLOOR, TO_BITS, FROM_BITS, TRUNCATE ->
                new Expr.Unary(UnaryOp.valueOf(primitive.name()), arguments.get(0), at);
        };
    }
}
