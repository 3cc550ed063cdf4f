package org.pika.lang.core;

import java.util.List;

/**
 * A top-level function. One without equations is supplied in C; its forms then include what the program's
 * {@code instantiate}s say of it, and its name is its C name.
 *
 * @param name unique in the {@link Program}
 * @param parameters all positions of the signature; equations may name fewer
 * @param doc the comment above the signature, or empty
 */
public record Function(
        String name, List<Form> parameters, Form result, List<Equation> equations, String doc, Position position) {

    public boolean isForeign() {
        return equations.isEmpty();
    }

    /** Patterns and their guarded bodies. A body without a guard, or under {@code otherwise}, has the guard true. */
    public record Equation(List<Pattern> patterns, List<Guarded> bodies, Position position) {
        public static Equation unguarded(List<Pattern> patterns, Expr body, Position position) {
            return new Equation(patterns, List.of(Guarded.always(body)), position);
        }
    }

    /** A body and the condition under which it applies. */
    public record Guarded(Expr guard, Expr body) {
        public static Guarded always(Expr body) {
            return new Guarded(new Expr.BoolValue(true, body.position()), body);
        }

        public boolean alwaysApplies() {
            return guard instanceof Expr.BoolValue literal && literal.value();
        }
    }
}
