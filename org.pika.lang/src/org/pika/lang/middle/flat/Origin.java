package org.pika.lang.middle.flat;

import java.util.List;
import org.pika.lang.core.GenericType;
import org.pika.lang.core.Position;

/**
 * Where a routine comes from.
 *
 * @param function the top-level function in whose text it stands
 * @param stem what its name in generated files starts with
 * @param doc the function's comment, or empty
 * @param written the parameters and then the result, as a signature wrote them; none if it has no signature
 */
public record Origin(
        Kind kind, String function, String stem, String doc, Position position, List<GenericType> written) {
    public Origin(Kind kind, String function, String stem, String doc, Position position) {
        this(kind, function, stem, doc, position, List.of());
    }

    /** What sort of source text a routine stands for. */
    public enum Kind {
        /** A top-level function. */
        FUNCTION,
        /** A lambda, or a top-level function specialised to function arguments. */
        CLOSURE,
        /** A branch in the middle of an expression, or equations that several failed matches lead to. */
        PART
    }

    public Origin part() {
        return new Origin(Kind.PART, function, kind == Kind.PART ? stem : stem + "_part", "", position);
    }
}
