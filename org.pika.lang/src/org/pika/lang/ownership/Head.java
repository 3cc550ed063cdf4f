package org.pika.lang.ownership;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Form;
import org.pika.lang.middle.flat.Value;

/**
 * The variables that a procedure starts with, in the order of its parameters.
 *
 * @param spares one for each shape in its signature
 * @param linkParameters those of {@code links} that the caller chooses
 * @param links those of the result or, after a relink, of the argument
 * @param result its variable, unless the procedure frees or relinks
 * @param inPlace the argument that the result's cell holds at the start, if any
 */
public record Head(
        List<Argument> arguments,
        List<Value.Use> spares,
        List<Value.Use> linkParameters,
        List<Value> links,
        Optional<Value.Use> result,
        Optional<Value> inPlace) {
    /** The names of the result's cell and of the result, which no other variable has. */
    public static final String OUT = "out";

    public static final String RESULT = "result";

    /** An argument. Its variable's form has its mode, and one that is passed by address comes through a pointer. */
    public record Argument(Value.Use variable, List<Value> links, Optional<Value.Use> pointer) {
        public Form form() {
            return variable.variable().form();
        }
    }
}
