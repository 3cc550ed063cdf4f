package org.pika.lang.output.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.flatten.Branching;

/** Finds what the checker of the source cannot follow, or not in time. Nothing here is trusted: it only withholds theorems. */
final class Hindrances {
    /** The checker's terms are trees, so a value that is used twice counts twice. */
    private static final int LARGEST_TERM = 20_000;

    /** Bounds the squares of the lengths of all paths together, since each step looks through what the path knows. */
    private static final long MOST_WORK = 250_000;

    /** The checker may try each combination of the places that the patterns test. */
    static final int MOST_PLACES = 9;

    /** Where it follows traps, each place may also have failed. */
    static final int MOST_FAILING_PLACES = 7;

    /** From this length, a chain of constructors is built in parts, each of which would trap on its own. */
    static final int LONG_CHAIN = 128;

    /** Coq reads a term by recursion. */
    static final int MOST_LINKS = 300;

    private Hindrances() {}

    static boolean isNarrow(Form form) {
        return form.width().isNarrow()
                || form instanceof Form.Arrow arrow
                        && (isNarrow(arrow.result())
                                || arrow.parameters().stream().anyMatch(Hindrances::isNarrow));
    }

    /** Specialisation computes what a function value holds before the arguments beside it. */
    static boolean reordersTrap(Expr.Apply apply) {
        List<Expr> operands = new ArrayList<>(apply.arguments());
        operands.add(apply.function());
        int last = operands.size() - 1;
        while (last > 0 && !(operands.get(last).type() instanceof Type.Arrow && computes(operands.get(last)))) {
            last--;
        }
        return operands.subList(0, last).stream().anyMatch(Hindrances::mayStop);
    }

    private static boolean computes(Expr expr) {
        return expr.type() instanceof Type.Arrow
                ? !(expr instanceof Expr.Lambda) && expr.parts().stream().anyMatch(Hindrances::computes)
                : contains(
                        expr,
                        part -> part instanceof Expr.Apply
                                || part instanceof Expr.Global
                                || part instanceof Expr.If
                                || part instanceof Expr.Binary binary
                                        && binary.operator().isConnective()
                                || stops(part));
    }

    static boolean mayStop(Expr expr) {
        return !(expr instanceof Expr.Lambda) && contains(expr, Hindrances::stops);
    }

    private static boolean stops(Expr expr) {
        return expr instanceof Expr.Trap
                || expr instanceof Expr.Case
                || expr instanceof Expr.OnArray call && !call.operands().isEmpty()
                || expr instanceof Expr.Binary binary && binary.operator().needsDivisor();
    }

    private static boolean contains(Expr expr, Predicate<Expr> wanted) {
        return wanted.test(expr) || expr.parts().stream().anyMatch(part -> contains(part, wanted));
    }

    /** How deep the last arguments nest, up to {@link #MOST_LINKS}. */
    static int links(Expr.Apply first) {
        int links = 0;
        for (Expr end = first; links < MOST_LINKS && end instanceof Expr.Apply link; links++) {
            end = link.arguments().get(link.arguments().size() - 1);
        }
        return links;
    }

    /** A guard that becomes a part has its last branch inside that part, where the source has a value. */
    static boolean isBranchingGuard(Expr firstOrder, Program program) {
        return (firstOrder instanceof Expr.Let || firstOrder instanceof Expr.If || firstOrder instanceof Expr.Case)
                && !Branching.branches(firstOrder, program)
                && !Branching.isRepeatable(firstOrder);
    }

    static int places(List<List<Pattern>> rows) {
        Set<List<Object>> places = new HashSet<>();
        rows.forEach(row -> addPlaces(row, List.of(), places));
        return places.size();
    }

    /** Adds the paths to the tests that have none below them. */
    private static boolean addPlaces(List<Pattern> patterns, List<Object> path, Set<List<Object>> places) {
        boolean tests = false;
        for (int i = 0; i < patterns.size(); i++) {
            Pattern pattern = patterns.get(i);
            while (pattern instanceof Pattern.Named named) {
                pattern = named.pattern();
            }
            if (!(pattern instanceof Pattern.Bind || pattern instanceof Pattern.Wildcard)) {
                tests = true;
                List<Object> place = Stream.concat(path.stream(), Stream.of(i)).toList();
                if (!(pattern instanceof Pattern.Construct construct && addPlaces(construct.fields(), place, places))) {
                    places.add(place);
                }
            }
        }
        return tests;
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
            work += repeats * (onlyNames ? 1 : size + (body.next().isEmpty() ? (long) depth * depth : 0));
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
