package org.pika.lang.output.certificate;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Expr;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/** Finds what the checker of the source cannot follow, or not in time. Nothing here is trusted: it only withholds theorems. */
final class Hindrances {
    /** The checker's terms are trees, so a value that is used twice counts twice. */
    private static final int LARGEST_TERM = 20_000;

    /** Bounds the squares of the lengths of all paths together, since each step looks through what the path knows. */
    private static final long MOST_WORK = 1_000_000;

    /** What a path costs whatever its length. */
    private static final int EACH_PATH = 500;

    /** From this length, a chain of constructors is built in parts, each of which would trap on its own. */
    private static final int LONG_CHAIN = 128;

    /** Coq reads a term by recursion. */
    private static final int MOST_LINKS = 300;

    private Hindrances() {}

    /** Of the applications that nest in each other's last argument. */
    static Optional<Hindrance> ofChain(Expr.Apply first) {
        List<Expr.Apply> links = new ArrayList<>();
        for (Expr end = first;
                links.size() < MOST_LINKS && end instanceof Expr.Apply link;
                end = Iterables.getLast(link.arguments())) {
            links.add(link);
        }
        if (links.size() == MOST_LINKS
                && !links.stream()
                        .allMatch(link -> link.arguments().size() == 2
                                && SourceSpelling.built(link).isPresent()
                                && SourceSpelling.built(link).equals(SourceSpelling.built(first)))) {
            return Optional.of(Hindrance.SIZE);
        }
        return links.size() >= LONG_CHAIN && mayStop(first) ? Optional.of(Hindrance.LONG_CHAIN) : Optional.empty();
    }

    private static boolean mayStop(Expr expr) {
        return expr instanceof Expr.Trap
                || expr instanceof Expr.Case
                || expr instanceof Expr.OnArray call && !call.operands().isEmpty()
                || expr instanceof Expr.Binary binary && binary.operator().needsDivisor()
                || expr instanceof Expr.Lower lower && lower.form().width().isNarrow()
                || expr instanceof Expr.Construct construct
                        && !construct.constructor().widths().isEmpty()
                || expr.parts().stream().anyMatch(Hindrances::mayStop);
    }

    static boolean isTooLarge(Routine routine, FlatProgram program) {
        return new Effort(program).exceeds(routine.body(), 0, 1);
    }

    /** Adds up the work on the paths of one routine, with that of its parts. */
    private static final class Effort {
        private final FlatProgram program;
        private final Map<Variable, Long> sizes = new HashMap<>();
        private long work;

        Effort(FlatProgram program) {
            this.program = program;
        }

        /** {@code repeats} says how often the checker comes here. */
        boolean exceeds(Body body, int depth, long repeats) {
            long size = 1 + body.operands().stream().mapToLong(this::size).sum();
            boolean onlyNames = body instanceof Body.Let let && !(let.operation() instanceof Operation.Call);
            work += repeats * (onlyNames ? 1 : size + (body.next().isEmpty() ? (long) depth * depth + EACH_PATH : 0));
            if (size > LARGEST_TERM || work > MOST_WORK || (long) depth * depth > MOST_WORK) {
                return true;
            }
            if (body instanceof Body.Let let) {
                sizes.put(let.variable(), size);
                Routine callee = let.operation() instanceof Operation.Call call
                        ? program.routines().get(call.callee())
                        : null;
                if (callee != null && callee.origin().kind() == Origin.Kind.PART) {
                    for (int i = 0; i < let.operands().size(); i++) {
                        sizes.put(
                                callee.parameters().get(i), size(let.operands().get(i)));
                    }
                    long paths = let.rest().nodes().stream()
                            .filter(node -> node.next().isEmpty())
                            .count();
                    if (exceeds(callee.body(), depth + 1, repeats * paths)) {
                        return true;
                    }
                }
            } else if (body instanceof Body.Match match) {
                match.arms().forEach(arm -> arm.fields().forEach(field -> sizes.put(field, size)));
                int tested = depth + match.arms().size();
                return body.next().stream().anyMatch(next -> exceeds(next, tested, repeats));
            }
            return body.next().stream().anyMatch(next -> exceeds(next, onlyNames ? depth : depth + 1, repeats));
        }

        private long size(Value value) {
            return value instanceof Value.Use use
                    ? sizes.getOrDefault(use.variable(), 1L)
                    : 1 + value.parts().stream().mapToLong(this::size).sum();
        }
    }
}
