package org.pika.lang.middle.passes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.Addition;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/** The routines of a program while {@link FuseLookups} adds to them, and the role of each that is not as in the source. */
final class FusedRoutines {
    /** The nodes that may be added to any program, and for each node that it has. Output thus stays linear. */
    private static final int ALLOWANCE = 2_000;

    private static final int GROWTH = 4;

    private final FlatProgram program;
    private final LookupAnalysis analysis;
    private final Map<String, Routine> routines;
    private final Map<String, Addition.Role> roles = new LinkedHashMap<>();
    private final Set<String> unranged = new HashSet<>();
    private long room;

    FusedRoutines(FlatProgram program, LookupAnalysis analysis) {
        this.program = program;
        this.analysis = analysis;
        this.routines = new HashMap<>(program.routines());
        this.room = ALLOWANCE
                + GROWTH
                        * routines.values().stream()
                                .mapToLong(FusedRoutines::size)
                                .sum();
    }

    private static long size(Routine routine) {
        return routine.parameters().size() + routine.body().nodes().size();
    }

    boolean hasRoom() {
        return room > 0;
    }

    Routine get(String name) {
        return routines.get(name);
    }

    void replace(Routine routine) {
        routines.put(routine.name(), routine);
    }

    boolean isRanged(Routine routine) {
        return !unranged.contains(routine.name());
    }

    private void add(Routine routine, Addition.Role role, boolean isRanged) {
        replace(routine);
        roles.put(routine.name(), role);
        room -= size(routine);
        if (!isRanged) {
            unranged.add(routine.name());
        }
    }

    /** Makes a part of a piece of {@code within}. */
    Routine helper(Routine within, List<Value> inputs, Body body, Form result, boolean isRanged) {
        List<Variable> parameters =
                inputs.stream().map(input -> ((Value.Use) input).variable()).toList();
        Routine helper = new Routine(
                within.origin().function() + "/then" + roles.size(),
                within.origin().part(),
                parameters,
                result,
                body);
        add(helper, new Addition.Helps(), isRanged);
        analysis.add(List.of(helper));
        return helper;
    }

    /** Adds "the lookup, then the consumer", and the same for each lookup that it ends by calling. */
    List<Routine> compose(Operation.Call lookup, Routine consumer) {
        Set<String> seen = new HashSet<>(Set.of(lookup.callee()));
        Deque<String> pending = new ArrayDeque<>(seen);
        List<Routine> composed = new ArrayList<>();
        while (!pending.isEmpty()) {
            Routine producer = routines.get(pending.pop());
            List<Variable> others =
                    consumer.parameters().stream().skip(1).map(Variable::fresh).toList();
            List<String> called = new ArrayList<>();
            Routine routine = new Routine(
                    name(producer.name(), consumer),
                    origin(producer.origin(), consumer.origin()),
                    joined(producer.parameters(), others),
                    consumer.result(),
                    continued(
                            producer.body(),
                            consumer,
                            Value.uses(others, lookup.position()),
                            lookup.position(),
                            called));
            called.stream().filter(seen::add).forEach(pending::add);
            add(
                    routine,
                    new Addition.Composes(producer.name(), producer.parameters().size(), consumer.name()),
                    isRanged(consumer));
            composed.add(routine);
        }
        analysis.add(composed);
        return composed;
    }

    private static String name(String producer, Routine consumer) {
        return producer + "/" + consumer.name();
    }

    private static Origin origin(Origin producer, Origin consumer) {
        Origin.Kind kind = producer.kind() == Origin.Kind.PART ? Origin.Kind.PART : Origin.Kind.CLOSURE;
        return new Origin(
                kind,
                consumer.function(),
                producer.function() + "_for_" + consumer.stem().replaceFirst("_part$", ""),
                "",
                producer.position());
    }

    private Body continued(Body body, Routine consumer, List<Value> others, Position position, List<String> called) {
        if (body instanceof Body.Let let
                && let.operation() instanceof Operation.Call call
                && let.isReturned()
                && analysis.isLookup(call)) {
            called.add(call.callee());
            return ending(composedCall(call, consumer, others), consumer);
        } else if (body instanceof Body.Return result) {
            return ending(
                    new Operation.Call(
                            consumer.name(), joined(result.operands(), others), consumer.plainForms(), position),
                    consumer);
        }
        return body.mapNext(next -> continued(next, consumer, others, position, called));
    }

    /** The call of what {@link #compose} adds. */
    static Operation.Call composedCall(Operation.Call lookup, Routine consumer, List<Value> others) {
        Form.Arrow plain = consumer.plainForms();
        List<Form> forms = joined(
                lookup.stated().parameters(),
                plain.parameters().subList(1, plain.parameters().size()));
        return new Operation.Call(
                name(lookup.callee(), consumer),
                joined(lookup.operands(), others),
                new Form.Arrow(forms, plain.result()),
                lookup.position());
    }

    /** A body that ends with a call, which gives what this routine gives. */
    static Body ending(Operation.Call call, Routine routine) {
        return Body.returning(new Variable("outcome", routine.result()), call, call.position());
    }

    static <T> List<T> joined(List<? extends T> first, List<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }

    /** Notes that a recursive group no longer means what it did, if it calls anything of which that is so. */
    void restate(List<String> group) {
        if (group.stream()
                .flatMap(name -> routines.get(name).body().callees().stream())
                .anyMatch(roles::containsKey)) {
            for (String name : group) {
                Routine routine = routines.get(name);
                roles.put(name, new Addition.Restates(routine.meaning().of()));
                replace(new Routine(name, routine.origin(), routine.parameters(), routine.result(), routine.body()));
            }
        }
    }

    FlatProgram program() {
        List<Addition> additions = new ArrayList<>();
        roles.forEach((name, role) -> additions.add(new Addition(
                routines.get(name).with(meant(routines.get(name).body())),
                role instanceof Addition.Composes both
                        ? new Addition.Composes(meant(both.producer()), both.count(), both.consumer())
                        : role,
                !unranged.contains(name))));
        return program.with(routines).adding(additions);
    }

    private String meant(String callee) {
        return routines.containsKey(callee) ? routines.get(callee).meaning().of() : callee;
    }

    private Body meant(Body body) {
        return body instanceof Body.Let let && let.operation() instanceof Operation.Call call
                ? new Body.Let(
                        let.variable(),
                        new Operation.Call(meant(call.callee()), call.operands(), call.stated(), call.position()),
                        meant(let.rest()))
                : body.mapNext(this::meant);
    }
}
