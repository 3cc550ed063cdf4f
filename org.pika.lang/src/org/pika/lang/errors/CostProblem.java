package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.quote;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;

/** Work on each round of a recursion that the source does not show. */
public sealed interface CostProblem extends Problem {

    /**
     * A value of unbounded size is copied.
     *
     * @param cause who copies what, and why
     * @param imported where that happens, if it is in another file
     * @param toShare the layouts that would have to be counted for the copy to be cheap; none for an array
     */
    record CopyInRecursion(
            Position position, String cause, String recursion, Optional<Position> imported, List<Layout> toShare)
            implements CostProblem {
        @Override
        public Diagnostic diagnostic() {
            String declarations = toShare.stream()
                    .filter(layout -> !layout.isBox())
                    .map(layout -> quote(layout.showFamily() + " >-> layout shared;"))
                    .distinct()
                    .collect(Collectors.joining(" and "));
            return warning(cause + during(recursion, imported))
                    .withAdvice(
                            toShare.isEmpty()
                                    ? "use only the updated array from there on, change an array inside another with `update`, or say with `copy` from `std/basics` that the copy is meant"
                                    : "let only the last use keep or change the value, say with `copy` from `std/basics` that the copy is meant, or share it with "
                                            + declarations);
        }

        public Diagnostic diagnostic(Optional<Fix> sharing) {
            return sharing.map(diagnostic()::withFix).orElseGet(this::diagnostic);
        }
    }

    /** A value of unbounded size is converted to another layout. */
    record ConversionInRecursion(
            Position position, String from, String to, String recursion, Optional<Position> imported)
            implements CostProblem {
        @Override
        public Diagnostic diagnostic() {
            return warning("a whole value is converted from " + quote(from) + " to " + quote(to)
                            + during(recursion, imported))
                    .withAdvice("convert it once, outside the recursion, or use one layout on both sides");
        }
    }

    private static String during(String recursion, Optional<Position> imported) {
        return " on each round of " + quote(recursion)
                + imported.map(place -> " (at " + place.fileAndLine() + ")").orElse("");
    }
}
