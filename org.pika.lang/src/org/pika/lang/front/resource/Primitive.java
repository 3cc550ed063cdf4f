package org.pika.lang.front.resource;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.pika.Application;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.StringLiteral;
import org.pika.lang.pika.Value;
import org.pika.lang.source.LibraryModule;

/** A function that the compiler supplies. Its module has its signature, and no equation. */
public enum Primitive {
    TRAP(LibraryModule.BASICS, "trap"),
    FROM_INT(LibraryModule.FLOAT, "fromInt"),
    SQUARE_ROOT(LibraryModule.FLOAT, "sqrt"),
    MAGNITUDE(LibraryModule.FLOAT, "abs"),
    FLOOR(LibraryModule.FLOAT, "floor"),
    TO_BITS(LibraryModule.FLOAT, "toBits"),
    FROM_BITS(LibraryModule.FLOAT, "fromBits"),
    TRUNCATE(LibraryModule.FLOAT, "towardsZero"),
    EMPTY(LibraryModule.ARRAY, "empty"),
    FILLED(LibraryModule.ARRAY, "filled"),
    SIZE(LibraryModule.ARRAY, "size"),
    AT(LibraryModule.ARRAY, "at"),
    PUT(LibraryModule.ARRAY, "put"),
    SWAP(LibraryModule.ARRAY, "swap"),
    PUSH(LibraryModule.ARRAY, "push"),
    POP(LibraryModule.ARRAY, "pop"),
    RESERVE(LibraryModule.ARRAY, "reserve"),
    SLICE(LibraryModule.ARRAY, "slice"),
    APPEND(LibraryModule.ARRAY, "append"),
    UPDATE(LibraryModule.ARRAY, "update");

    private final LibraryModule module;
    private final String function;

    Primitive(LibraryModule module, String function) {
        this.module = module;
        this.function = function;
    }

    /** Which of them a name was linked to, if any. */
    public static Optional<Primitive> of(Value target) {
        if (!(target instanceof Signature signature)) {
            return Optional.empty();
        }
        return PikaResource.of(signature).module().flatMap(module -> Stream.of(values())
                .filter(each -> each.module == module && each.function.equals(signature.getName()))
                .findFirst());
    }

    /** The literal that an expression gives to {@code trap}, if it is such a call. */
    public static Optional<StringLiteral> trapMessage(EObject expression) {
        return expression instanceof Application call
                        && call.getFunction() instanceof Reference name
                        && of(name.getValue()).equals(Optional.of(TRAP))
                        && Syntax.ungroup(call.getArguments().get(0)) instanceof StringLiteral message
                ? Optional.of(message)
                : Optional.empty();
    }
}
