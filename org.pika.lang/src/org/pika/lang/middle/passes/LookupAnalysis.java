package org.pika.lang.middle.passes;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Form;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/**
 * Which routines are lookups, and which values are only inspected. A lookup recurs by tail calls alone, and may return a
 * part of an argument, its lender, bare or wrapped as in {@code Just part}. Counted parts are left out: keeping one
 * twice costs nothing.
 */
final class LookupAnalysis {
    private final FlatProgram program;
    private final LayoutTable layouts;
    private final Map<String, Summary> summaries = new HashMap<>();

    /**
     * Parameters go by their positions.
     *
     * @param unwraps whether it is a part that starts by matching its first parameter
     */
    private record Summary(
            Set<Integer> lenders, Set<Integer> kept, Set<Integer> wanted, boolean unwraps, boolean callsC) {
        static final Summary NONE = new Summary(Set.of(), Set.of(), Set.of(), false, false);
    }

    /** Where the data of one routine come from. A variable that is a part of no other is an owner. */
    final class Provenance {
        private final Map<Variable, List<Variable>> wholes = new HashMap<>();
        private final Map<Variable, List<Variable>> ingredients = new HashMap<>();
        private final Set<Variable> constructed = new HashSet<>();
        private final Set<Variable> lookedUp = new HashSet<>();

        Provenance(Body body) {
            List<Body> nodes = body.nodes();
            rebuilt(nodes).forEach((variable, whole) -> wholes.put(variable, List.of(whole)));
            for (Body node : nodes) {
                if (node instanceof Body.Match match) {
                    List<Variable> subject = List.of(match.subject().variable());
                    match.arms().forEach(arm -> arm.fields().forEach(field -> wholes.put(field, subject)));
                } else if (node instanceof Body.Let let
                        && let.operation() instanceof Operation.Call call
                        && isLookup(call)) {
                    wholes.put(let.variable(), lenders(call));
                    lookedUp.add(let.variable());
                } else if (node instanceof Body.Let let && !wholes.containsKey(let.variable())) {
                    ingredients.put(let.variable(), withMemory(let.operands()));
                    if (let.operation() instanceof Operation.Construct) {
                        constructed.add(let.variable());
                    }
                }
            }
        }

        Set<Variable> owners(Collection<Variable> parts) {
            Set<Variable> owners = ancestors(parts, false);
            owners.removeIf(wholes::containsKey);
            return owners;
        }

        /** All that went into the variable, and itself. */
        Set<Variable> sources(Variable variable) {
            return ancestors(List.of(variable), true);
        }

        /** Whether an owner is made in this routine, and is no parameter. */
        boolean isNew(Variable owner) {
            return ingredients.containsKey(owner);
        }

        /** Whether the value may lie in memory that is made in this routine, which a lookup may do as well. */
        boolean mayBeNew(Variable variable) {
            return ancestors(List.of(variable), false).stream()
                    .anyMatch(whole -> isNew(whole) || lookedUp.contains(whole));
        }

        private Set<Variable> ancestors(Collection<Variable> variables, boolean throughNew) {
            Set<Variable> found = new HashSet<>();
            Deque<Variable> pending = new ArrayDeque<>(variables);
            while (!pending.isEmpty()) {
                Variable next = pending.pop();
                if (found.add(next)) {
                    pending.addAll((throughNew && isNew(next) ? ingredients : wholes).getOrDefault(next, List.of()));
                }
            }
            return found;
        }

        /** The owners of what a result would have to copy, not counting what goes into a larger value of its own layout. */
        private Set<Variable> lending(Variable result) {
            List<Variable> parts = new ArrayList<>();
            Set<Variable> seen = new HashSet<>();
            Deque<Variable> pending = new ArrayDeque<>(List.of(result));
            while (!pending.isEmpty()) {
                Variable next = pending.pop();
                if (!constructed.contains(next)) {
                    parts.add(next);
                } else if (seen.add(next)
                        && ingredients.get(next).stream()
                                .noneMatch(field -> field.layout().equals(next.layout()))) {
                    pending.addAll(ingredients.get(next));
                }
            }
            parts.removeIf(part -> layouts.isFreeToCopy(layouts.of(part)) && !lookedUp.contains(part));
            return owners(parts);
        }
    }

    LookupAnalysis(FlatProgram program) {
        this.program = program;
        this.layouts = new LayoutTable(program.source());
    }

    /** Learns of routines whose other callees it knows. */
    void add(List<Routine> group) {
        Set<String> names = group.stream().map(Routine::name).collect(Collectors.toSet());
        boolean loops = group.stream()
                .flatMap(routine -> routine.body().nodes().stream())
                .noneMatch(node -> node instanceof Body.Let let
                        && let.operation() instanceof Operation.Call call
                        && names.contains(call.callee())
                        && !let.isReturned());
        boolean isRecursive = group.size() > 1
                || group.get(0).body().callees().contains(group.get(0).name());
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Routine routine : group) {
                Summary before = summaries.getOrDefault(routine.name(), Summary.NONE);
                Summary after = new Summary(
                        grown(before.lenders, routine, loops ? lent(routine) : Set.of()),
                        grown(before.kept, routine, kept(routine.body())),
                        grown(before.wanted, routine, wanted(routine.body())),
                        routine.origin().kind() == Origin.Kind.PART
                                && routine.body() instanceof Body.Match match
                                && match.subject().variable()
                                        == routine.parameters().get(0),
                        routine.body().callees().stream().anyMatch(this::callsC));
                summaries.put(routine.name(), after);
                changed |= isRecursive && !after.equals(before);
            }
        }
    }

    private static Set<Integer> grown(Set<Integer> before, Routine routine, Set<Variable> variables) {
        return IntStream.range(0, routine.parameters().size())
                .filter(i -> before.contains(i)
                        || variables.contains(routine.parameters().get(i)))
                .boxed()
                .collect(Collectors.toSet());
    }

    private Summary summary(String routine) {
        return summaries.getOrDefault(routine, Summary.NONE);
    }

    boolean callsC(String callee) {
        return program.isSupplied(callee) || summary(callee).callsC;
    }

    boolean isLookup(Operation.Call call) {
        return !lenders(call).isEmpty();
    }

    List<Variable> lenders(Operation.Call call) {
        return withMemory(summary(call.callee()).lenders.stream()
                .filter(i -> statedMode(call, i) != Form.Mode.MUTABLE)
                .map(call.operands()::get)
                .toList());
    }

    List<Variable> withMemory(List<? extends Value> values) {
        return Value.dataIn(List.copyOf(values)).stream()
                .filter(layouts::ownsMemory)
                .toList();
    }

    private Set<Variable> lent(Routine routine) {
        if (!(routine.result() instanceof Form.Laid)) {
            return Set.of();
        }
        Provenance provenance = new Provenance(routine.body());
        return routine.body().nodes().stream()
                .filter(Body.Return.class::isInstance)
                .flatMap(result -> withMemory(result.operands()).stream())
                .flatMap(result -> provenance.lending(result).stream())
                .collect(Collectors.toSet());
    }

    /** The variables of which some part ends up in other data, or in the result. */
    Set<Variable> kept(Body body) {
        return demanded(body, false);
    }

    /** Those that the body would rather own: they are kept, or have a block that it could reuse. */
    Set<Variable> wanted(Body body) {
        return demanded(body, true);
    }

    private Set<Variable> demanded(Body body, boolean forReuse) {
        Set<Variable> demanded = new HashSet<>();
        Set<String> built = new HashSet<>();
        List<Body> nodes = body.nodes();
        Map<Variable, Variable> rebuilt = rebuilt(nodes);
        for (Body node : Lists.reverse(nodes)) {
            if (node instanceof Body.Match match) {
                if (forReuse && built.contains(match.subject().variable().layout())
                        || match.arms().stream()
                                .flatMap(arm -> arm.fields().stream())
                                .anyMatch(demanded::contains)) {
                    demanded.addAll(withMemory(node.operands()));
                }
            } else if (node instanceof Body.Let let && let.operation() instanceof Operation.Call call) {
                demanded.addAll(demandedBy(call, demanded.contains(let.variable()), forReuse));
            } else if (node instanceof Body.Let let && let.operation() instanceof Operation.Construct) {
                if (demanded.contains(let.variable())
                        || !rebuilt.containsKey(let.variable()) && !isUnwrappedAtOnce(let)) {
                    demanded.addAll(withMemory(node.operands()));
                    if (!node.operands().isEmpty()) {
                        built.add(let.variable().layout());
                    }
                }
            } else if (node instanceof Body.Return) {
                demanded.addAll(withMemory(node.operands()));
            }
        }
        return demanded;
    }

    /** Whether a constructor goes straight to a routine that starts by matching it, so that it need never be built. */
    private boolean isUnwrappedAtOnce(Body.Let construction) {
        return construction.rest() instanceof Body.Let next
                && next.operation() instanceof Operation.Call call
                && summary(call.callee()).unwraps
                && call.operands().get(0).equals(new Value.Use(construction.variable(), call.position()));
    }

    /** The values that are put together again from the fields of a match, each with the value that was matched. */
    private static Map<Variable, Variable> rebuilt(List<Body> nodes) {
        record Shape(String layout, Constructor constructor, List<Value> fields) {}
        Map<Shape, Variable> matched = new HashMap<>();
        Map<Variable, Variable> rebuilt = new HashMap<>();
        for (Body node : nodes) {
            if (node instanceof Body.Match match) {
                Value.Use subject = match.subject();
                match.arms().stream()
                        .filter(arm -> !arm.fields().isEmpty())
                        .forEach(arm -> matched.put(
                                new Shape(
                                        subject.variable().layout(),
                                        arm.constructor(),
                                        Value.uses(arm.fields(), subject.position())),
                                subject.variable()));
            } else if (node instanceof Body.Let let && let.operation() instanceof Operation.Construct construct) {
                Optional.ofNullable(matched.get(
                                new Shape(let.variable().layout(), construct.constructor(), construct.operands())))
                        .ifPresent(whole -> rebuilt.put(let.variable(), whole));
            }
        }
        return rebuilt;
    }

    private List<Variable> demandedBy(Operation.Call call, boolean demandsResult, boolean forReuse) {
        Summary callee = summary(call.callee());
        Set<Integer> demands = forReuse ? callee.wanted : callee.kept;
        return withMemory(IntStream.range(0, call.operands().size())
                .filter(i -> switch (statedMode(call, i)) {
                    case MUTABLE -> true;
                    case READONLY -> false;
                    case UNSTATED -> demands.contains(i) && (demandsResult || !callee.lenders.contains(i));
                })
                .mapToObj(call.operands()::get)
                .toList());
    }

    private static Form.Mode statedMode(Operation.Call call, int index) {
        return call.stated().parameters().get(index) instanceof Form.Laid laid ? laid.mode() : Form.Mode.UNSTATED;
    }
}
