package org.pika.lang.middle.passes;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.pika.lang.core.Form;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.KnownRanges;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.ssl.Width;

/**
 * Turns the widths in signatures and data declarations into tests, which so become a part of the meaning. The widths of
 * layouts are not: ownership tests those as it stores a value.
 *
 * <pre>
 * next(n: U8): U8               next(n)
 *   return ADD(n, 1)     ==&gt;      number = ADD(n, 1)
 *                                 if not (0 &lt;= number &amp;&amp; number &lt;= 255)
 *                                   trap number does not fit the result of `next`
 *                                 return number
 * </pre>
 *
 * <p>An argument is tested by the caller, so a trap names the line of the call.
 */
public final class GuardWidths {
    private static final Form INT = new Form.Plain(Type.Scalar.INT);

    /** How many operations after a call are searched for a constructor. */
    private static final int LOOKAHEAD = 8;

    private final FlatProgram program;

    /** The narrow results. A part that gives a routine's result has its width, so that tail calls stay so. */
    private final Map<String, Width> results = new HashMap<>();

    /** A value that is to be tested. */
    private record Demand(int operand, NarrowPlace place) {}

    private GuardWidths(FlatProgram program) {
        this.program = program;
        program.routines()
                .values()
                .forEach(routine -> spread(routine, routine.result().width()));
    }

    public static FlatProgram run(FlatProgram program) {
        GuardWidths pass = new GuardWidths(program);
        if (program.routines().values().stream().noneMatch(pass::hasWidths)) {
            return program;
        }
        Map<String, Routine> routines = new LinkedHashMap<>();
        program.routines().forEach((name, routine) -> routines.put(name, pass.guarded(routine)));
        List<EntryPoint> entries = new ArrayList<>();
        for (EntryPoint entry : program.entries()) {
            Optional<Routine> gate = pass.gate(entry).map(pass::guarded);
            gate.ifPresent(routine -> routines.put(routine.name(), routine));
            entries.add(gate.map(routine -> new EntryPoint(entry.export(), routine.name()))
                    .orElse(entry));
        }
        return new FlatProgram(program.source(), routines, program.foreign(), entries);
    }

    private void spread(Routine routine, Width width) {
        if (width.isNarrow() && results.putIfAbsent(routine.name(), width) == null) {
            for (Body node : routine.body().nodes()) {
                if (node instanceof Body.Let let
                        && let.isReturned()
                        && let.operation() instanceof Operation.Call call) {
                    Optional.ofNullable(program.routines().get(call.callee()))
                            .filter(callee -> callee.origin().kind() == Origin.Kind.PART)
                            .ifPresent(part -> spread(part, width));
                }
            }
        }
    }

    private boolean hasWidths(Routine routine) {
        return results.containsKey(routine.name())
                || routine.parameters().stream()
                        .anyMatch(each -> each.form().width().isNarrow())
                || routine.body().nodes().stream()
                        .anyMatch(node -> node instanceof Body.Let let
                                && (stated(let).isNarrow()
                                        || !demands(let.operation()).isEmpty()));
    }

    /** C passes what the export says, which may be more than the function takes. */
    private Optional<Routine> gate(EntryPoint entry) {
        Routine routine = program.routines().get(entry.routine());
        List<Variable> parameters = new ArrayList<>();
        boolean isWider = false;
        for (Variable parameter : routine.parameters()) {
            Form passed = entry.export().parameters().get(parameters.size());
            isWider |= !passed.width().range().isWithin(parameter.form().width().range());
            parameters.add(
                    parameter.form().width().isNarrow()
                            ? new Variable(parameter.name(), passed.width().isNarrow() ? passed : INT)
                            : parameter.fresh());
        }
        Position position = entry.export().position();
        Operation.Call call =
                new Operation.Call(routine.name(), Value.uses(parameters, position), routine.plainForms(), position);
        return isWider
                ? Optional.of(new Routine(
                        routine.name() + "/" + entry.export().cName(),
                        routine.origin(),
                        parameters,
                        wide(routine.result()),
                        Body.tailCall(call)))
                : Optional.empty();
    }

    private static Form wide(Form form) {
        return form instanceof Form.Narrow ? INT : form;
    }

    private Routine guarded(Routine routine) {
        Renaming names = Renaming.NONE;
        KnownRanges known = KnownRanges.NONE;
        List<Variable> parameters = new ArrayList<>();
        for (Variable parameter : routine.parameters()) {
            Variable wide = new Variable(parameter.name(), wide(parameter.form()));
            parameters.add(wide);
            names = names.with(parameter, wide);
            known = known.with(new Value.Use(wide, null), parameter.form().width());
        }
        return new Routine(
                routine.name(),
                routine.origin(),
                parameters,
                wide(routine.result()),
                rewrite(routine, routine.body(), names, known));
    }

    private Body rewrite(Routine routine, Body body, Renaming names, KnownRanges known) {
        return body.match(
                let -> guardingAhead(routine, let, names, known).orElseGet(() -> let(routine, let, names, known)),
                test -> new Body.If(
                        names.apply(test.condition()),
                        rewrite(routine, test.yes(), names, known),
                        rewrite(routine, test.no(), names, known)),
                match -> new Body.Match(
                        names.apply(match.subject()),
                        match.arms().stream()
                                .map(arm -> new Body.Arm(
                                        arm.constructor(),
                                        arm.fields(),
                                        rewrite(routine, arm.body(), names, opened(arm, known))))
                                .toList(),
                        match.otherwise().map(otherwise -> rewrite(routine, otherwise, names, known))),
                result -> guard(
                        names.apply(result.value()),
                        NarrowPlace.ofResult(
                                routine.origin().function(), results.getOrDefault(routine.name(), Width.WORD)),
                        position(result.value(), routine),
                        known,
                        (value, after) -> new Body.Return(value)),
                names::apply);
    }

    /** Tests the {@code n} of {@code Cons n (f m)} before the call, which then comes last and can be a loop. */
    private Optional<Body> guardingAhead(Routine routine, Body.Let call, Renaming names, KnownRanges known) {
        List<Body.Let> passed = new ArrayList<>();
        Body next = call;
        while (call.operation() instanceof Operation.Call
                && passed.size() < LOOKAHEAD
                && next instanceof Body.Let let) {
            if (let.operation() instanceof Operation.Construct construct) {
                for (Demand demand : demands(construct)) {
                    Value field = construct.operands().get(demand.operand);
                    if (!(field instanceof Value.Int)
                            && isKnownBefore(passed, field)
                            && !known.fits(names.apply(field), demand.place.width())) {
                        Value.Use tested = new Value.Use(new Variable("number", INT), construct.position());
                        Body rest = following(passed, withOperand(let, demand.operand, tested));
                        return Optional.of(guard(
                                names.apply(field),
                                demand.place,
                                construct.position(),
                                known,
                                (value, after) -> rewrite(routine, rest, names.with(tested.variable(), value), after)));
                    }
                }
            }
            passed.add(let);
            next = let.rest();
        }
        return Optional.empty();
    }

    private static boolean isKnownBefore(List<Body.Let> lets, Value value) {
        List<Variable> needed = new ArrayList<>();
        value.forEachUse(use -> needed.add(use.variable()));
        return lets.stream().map(Body.Let::variable).noneMatch(needed::contains);
    }

    private static Body withOperand(Body.Let let, int index, Value operand) {
        List<Value> operands = new ArrayList<>(let.operands());
        operands.set(index, operand);
        return new Body.Let(let.variable(), let.operation().with(operands), let.rest());
    }

    private static Body following(List<Body.Let> lets, Body end) {
        Body body = end;
        for (Body.Let let : Lists.reverse(lets)) {
            body = new Body.Let(let.variable(), let.operation(), body);
        }
        return body;
    }

    private static KnownRanges opened(Body.Arm arm, KnownRanges before) {
        KnownRanges known = before;
        for (int i = 0; i < arm.fields().size(); i++) {
            known = known.with(
                    new Value.Use(arm.fields().get(i), null), arm.constructor().width(i));
        }
        return known;
    }

    private static Position position(Value value, Routine routine) {
        List<Position> mentions = new ArrayList<>();
        value.forEachUse(use -> mentions.add(use.position()));
        return mentions.stream()
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(routine.origin().position());
    }

    private Body let(Routine routine, Body.Let let, Renaming names, KnownRanges known) {
        Operation operation = names.apply(let.operation());
        Position position = operation instanceof Operation.Call call
                ? call.position()
                : operation instanceof Operation.Construct construct
                        ? construct.position()
                        : position(operation.operands().get(0), routine);
        Value.Use name = new Value.Use(
                new Variable(let.variable().name(), wide(let.variable().form())), position);
        return guardAll(
                operation.operands(),
                demands(operation),
                position,
                known,
                (operands, after) -> new Body.Let(
                        name.variable(),
                        wide(operation.with(operands)),
                        guard(
                                name,
                                NarrowPlace.stated(stated(let)),
                                position,
                                outcome(name, operation, after),
                                (value, last) ->
                                        rewrite(routine, let.rest(), names.with(let.variable(), name), last))));
    }

    private static Width stated(Body.Let let) {
        return (let.operation() instanceof Operation.Call call
                        ? call.stated().result()
                        : let.variable().form())
                .width();
    }

    private static Operation wide(Operation operation) {
        if (!(operation instanceof Operation.Call call)) {
            return operation;
        }
        Form.Arrow stated = new Form.Arrow(
                call.stated().parameters().stream().map(GuardWidths::wide).toList(),
                wide(call.stated().result()));
        return new Operation.Call(call.callee(), call.operands(), stated, call.position());
    }

    private KnownRanges outcome(Value name, Operation operation, KnownRanges known) {
        if (operation instanceof Operation.Call call) {
            Foreign foreign = program.foreign().get(call.callee());
            return known.with(
                    name,
                    foreign == null
                            ? results.getOrDefault(call.callee(), Width.WORD)
                            : foreign.forms().result().width());
        }
        return operation instanceof Operation.Compute compute ? known.naming(name, compute.value()) : known;
    }

    private List<Demand> demands(Operation operation) {
        List<Demand> demands = new ArrayList<>();
        for (int i = 0; i < operation.operands().size(); i++) {
            if (operation instanceof Operation.Construct construct
                    && construct.constructor().width(i).isNarrow()) {
                demands.add(new Demand(i, NarrowPlace.ofField(i, construct.constructor())));
            } else if (operation instanceof Operation.Call call) {
                Routine callee = program.routines().get(call.callee());
                Form declared = callee == null
                        ? program.foreign()
                                .get(call.callee())
                                .forms()
                                .parameters()
                                .get(i)
                        : callee.parameters().get(i).form();
                if (declared.width().isNarrow()) {
                    demands.add(new Demand(
                            i,
                            callee == null
                                    ? program.foreign().get(call.callee()).parameter(declared.width())
                                    : NarrowPlace.ofParameter(callee.origin().function(), declared.width())));
                }
                if (call.stated().parameters().get(i).width().isNarrow()) {
                    demands.add(new Demand(
                            i,
                            NarrowPlace.stated(call.stated().parameters().get(i).width())));
                }
            }
        }
        return demands;
    }

    private static Body guardAll(
            List<Value> operands,
            List<Demand> demands,
            Position position,
            KnownRanges known,
            BiFunction<List<Value>, KnownRanges, Body> rest) {
        if (demands.isEmpty()) {
            return rest.apply(operands, known);
        }
        Demand first = demands.get(0);
        return guard(operands.get(first.operand), first.place, position, known, (value, after) -> {
            List<Value> named = new ArrayList<>(operands);
            named.set(first.operand, value);
            return guardAll(named, demands.subList(1, demands.size()), position, after, rest);
        });
    }

    private static Body guard(
            Value value,
            NarrowPlace place,
            Position position,
            KnownRanges known,
            BiFunction<Value, KnownRanges, Body> rest) {
        if (known.fits(value, place.width())) {
            return rest.apply(value, known);
        }
        if (!value.isAtom()) {
            Variable name = new Variable("number", INT);
            return new Body.Let(
                    name,
                    new Operation.Compute(value),
                    guard(new Value.Use(name, position), place, position, known, rest));
        }
        return new Body.If(
                Value.not(KnownRanges.test(value, place.width())),
                new Body.Trap(place.cause(), position, Optional.of(value)),
                rest.apply(value, known.with(value, place.width())));
    }
}
