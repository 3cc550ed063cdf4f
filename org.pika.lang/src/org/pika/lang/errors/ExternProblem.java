package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.quote;

import org.pika.lang.core.Position;

/** A layout of a struct that C has already, declared or used as it cannot be. */
public sealed interface ExternProblem extends Problem {
    /** A use other than reading, of an {@code extern readonly} layout or of one that holds it. */
    record PartialStruct(Position position, String layout, String partial, String use) implements ExternProblem {
        @Override
        public Diagnostic diagnostic() {
            String why = layout.equals(partial) ? " is" : " holds " + quote(partial) + ", which is";
            return error(quote(layout) + why + " `extern readonly`, so it cannot be " + use)
                    .withAdvice("use another layout here, or describe every member of the struct and drop `readonly`");
        }
    }

    /** A header, a type or a member that C could not be given. */
    record InvalidExtern(Position position, String what, String advice) implements ExternProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(what).withAdvice(advice);
        }
    }
}
