package org.pika.lang.ownership;

import java.util.Optional;
import java.util.Set;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;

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
        Set<Trait> traits) {
    /** What is known of a procedure's recursion. */
    public enum Trait {
        /** It, or a callee, may not end. */
        PARTIAL,
        /** It must not grow the C stack. */
        BOUNDED
    }

    public OwnedProcedure(ProcedureSignature signature, Head head, Optional<Sequence> body, Optional<Routine> routine) {
        this(signature, head, body, routine, Set.of());
    }

    public Origin origin() {
        return signature.origin();
    }

    public OwnedProcedure with(Set<Trait> others) {
        return new OwnedProcedure(signature, head, body, routine, others);
    }
}
