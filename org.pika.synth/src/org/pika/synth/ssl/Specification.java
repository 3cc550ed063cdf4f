package org.pika.synth.ssl;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A procedure's contract.
 *
 * @param ghosts the logical variables, of either assertion, whose sort is declared
 * @param isGoal whether it is to be synthesised; otherwise it is assumed
 * @param doc the {@code ///} lines above it, joined by newlines
 */
public record Specification(
        String name,
        Set<Modifier> modifiers,
        List<Parameter> parameters,
        List<Parameter> ghosts,
        Assertion pre,
        Assertion post,
        boolean isGoal,
        String doc,
        Location location,
        Optional<ArrayPrimitive> primitive) {

    public Specification(
            String name,
            Set<Modifier> modifiers,
            List<Parameter> parameters,
            List<Parameter> ghosts,
            Assertion pre,
            Assertion post,
            boolean isGoal,
            String doc,
            Location location) {
        this(name, modifiers, parameters, ghosts, pre, post, isGoal, doc, location, Optional.empty());
    }

    /** The words before {@code void}, written in lower case. */
    public enum Modifier {
        /** Declared in the header, with external linkage. */
        EXPORT,
        /** Need not terminate. */
        PARTIAL,
        /** Its recursion must not grow the C stack. */
        BOUNDED,
        /** The contract of a call through the pointer in the first parameter. */
        INDIRECT
    }

    /** Whether the user writes it, in C. */
    public boolean isSupplied() {
        return !isGoal && primitive.isEmpty();
    }

    public boolean is(Modifier modifier) {
        return modifiers.contains(modifier);
    }

    public Specification with(Assertion otherPre, Assertion otherPost) {
        return new Specification(
                name, modifiers, parameters, ghosts, otherPre, otherPost, isGoal, doc, location, primitive);
    }
}
