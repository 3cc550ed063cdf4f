package org.pika.lang.ownership;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.synth.ssl.Width;

/**
 * One procedure.
 *
 * @param body absent if it is supplied in C
 * @param routine what the body was made from, unless it is a free or a relink
 */
public record OwnedProcedure(
        ProcedureSignature signature,
        Head head,
        Optional<Sequence> body,
        Optional<Routine> routine,
        Set<Trait> traits,
        List<Bound> bounds) {
    /** What every caller shows of an argument: that it fits a width. */
    public record Bound(Value.Use parameter, Width width) {}

    /** What is known of a procedure's recursion. */
    public enum Trait {
        /** It, or a callee, may not end. */
        PARTIAL,
        /** It must not grow the C stack. */
        BOUNDED
    }

    public OwnedProcedure(ProcedureSignature signature, Head head, Optional<Sequence> body, Optional<Routine> routine) {
        this(signature, head, body, routine, Set.of(), List.of());
    }

    public Origin origin() {
        return signature.origin();
    }

    public OwnedProcedure with(Set<Trait> others) {
        return new OwnedProcedure(signature, head, body, routine, others, bounds);
    }

    public OwnedProcedure with(Sequence otherBody, List<Bound> otherBounds) {
        return new OwnedProcedure(signature, head, Optional.of(otherBody), routine, traits, otherBounds);
    }
}
