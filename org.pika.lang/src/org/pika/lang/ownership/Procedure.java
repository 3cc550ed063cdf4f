package org.pika.lang.ownership;

import java.util.Optional;
import org.pika.lang.flat.Origin;
import org.pika.lang.flat.Routine;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Specification;

/**
 * One SSL procedure.
 *
 * @param predicate its function predicate, unless it is supplied in C
 * @param routine what the predicate was made from, unless it is foreign, a free or a relink
 */
public record Procedure(
        Signature signature, Specification specification, Optional<Predicate> predicate, Optional<Routine> routine) {

    public Origin origin() {
        return signature.origin();
    }
}
