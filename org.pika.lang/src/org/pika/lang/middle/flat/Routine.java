package org.pika.lang.middle.flat;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Form;
import org.pika.synth.ssl.Operator;

/**
 * A first-order function.
 *
 * @param name unique in its program
 * @param meaning what it computes, in terms of the routines as they stood before layouts were chosen
 */
public record Routine(String name, Origin origin, Meaning meaning, List<Variable> parameters, Form result, Body body) {
    /**
     * The routine {@code of} has the same parameters and result. With an {@code accumulator} ⊕, this one has a further,
     * first parameter {@code a}, and the law is that where {@code of} gives {@code n}, it gives {@code a ⊕ n}.
     *
     * @param inlining the calls of that routine whose callees' bodies stand in this one
     */
    public record Meaning(String of, Optional<Operator> accumulator, Inlining inlining) {}

    public Routine(String name, Origin origin, List<Variable> parameters, Form result, Body body) {
        this(name, origin, new Meaning(name, Optional.empty(), Inlining.NONE), parameters, result, body);
    }

    public Routine with(Body other) {
        return new Routine(name, origin, meaning, parameters, result, other);
    }

    /** With the body that came of inlining. */
    public Routine with(Body other, Inlining inlining) {
        return new Routine(
                name, origin, new Meaning(meaning.of, meaning.accumulator, inlining), parameters, result, other);
    }

    /** The forms of a call that says nothing of layouts and modes. */
    public Form.Arrow plainForms() {
        return new Form.Arrow(
                parameters.stream()
                        .<Form>map(parameter -> new Form.Plain(parameter.form().type()))
                        .toList(),
                new Form.Plain(result.type()));
    }
}
