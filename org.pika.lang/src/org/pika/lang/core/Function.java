package org.pika.lang.core;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A top-level function. One without equations is supplied in C; its forms then include what the program's
 * {@code instantiate}s say of it, and its name is its C name.
 *
 * @param name unique in the {@link Program}
 * @param parameters all positions of the signature; equations may name fewer
 * @param doc the comment above the signature, or empty
 */
public record Function(
        String name,
        List<Form> parameters,
        Form result,
        List<Equation> equations,
        String doc,
        Position position,
        Generic generic) {

    /**
     * What a function is an instance of. One without type variables is its own only instance.
     *
     * @param name as the source has it
     * @param positions the parameters and then the result, as the signature wrote them
     * @param arguments what its variables stand for here
     */
    public record Generic(String name, List<GenericType> positions, Map<String, Type> arguments, Phrasing phrasing) {}

    /** One without type variables. */
    public Function(
            String name, List<Form> parameters, Form result, List<Equation> equations, String doc, Position position) {
        this(name, parameters, result, equations, doc, position, new Phrasing.Declared(name));
    }

    public Function(
            String name,
            List<Form> parameters,
            Form result,
            List<Equation> equations,
            String doc,
            Position position,
            Phrasing phrasing) {
        this(
                name,
                parameters,
                result,
                equations,
                doc,
                position,
                new Generic(
                        name,
                        Stream.concat(parameters.stream(), Stream.of(result))
                                .<GenericType>map(form -> new GenericType.Fixed(form.type()))
                                .toList(),
                        Map.of(),
                        phrasing));
    }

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
