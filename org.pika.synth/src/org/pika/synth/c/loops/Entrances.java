package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pika.synth.c.names.Globals;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Expr;
import org.pika.synth.c.tree.Expr.Variable;
import org.pika.synth.c.tree.Exprs;
import org.pika.synth.c.tree.Routine;
import org.pika.synth.c.tree.Signature;
import org.pika.synth.c.tree.Signature.Input;
import org.pika.synth.c.tree.Signature.Output;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.c.tree.Stmt.Assign;

/** The ways into a function that holds several routines: its parameters, and a wrapper for each entry. */
final class Entrances {
    /** The nth argument of a type. Entries share these, so the function has few parameters however many they are. */
    private record Slot(CType type, int index) {}

    private final List<Routine> entries;
    private final Results results;
    private final Variable start = new Variable("start", CType.INT);
    private final Map<Slot, Variable> slots = new LinkedHashMap<>();
    private final Signature signature;

    Entrances(List<Routine> entries, Results results, Globals globals) {
        this.entries = entries;
        this.results = results;
        entries.forEach(entry -> inputs(entry)
                .forEach((slot, variable) -> slots.computeIfAbsent(
                        slot,
                        key -> slots.containsValue(variable)
                                ? new Variable(variable.hint(), variable.type())
                                : variable)));
        CType result = results.usesHoles()
                ? CType.VOID
                : entries.get(0).signature().resultType().storage();
        signature = new Signature(
                globals.fresh(entries.get(0).name() + "_group"),
                Signature.Linkage.STATIC,
                parameters().stream()
                        .map(each -> new Input(each.hint(), each.type(), false))
                        .toList(),
                Optional.of(new Output("out", result, false, Optional.empty()))
                        .filter(it -> !result.equals(CType.VOID)),
                entries.stream()
                        .map(Routine::name)
                        .collect(Collectors.joining(", ", "The bodies of ", ", which jump to one another.")));
    }

    List<Variable> parameters() {
        List<Variable> parameters = new ArrayList<>(List.of(start));
        parameters.addAll(slots.values());
        return parameters;
    }

    CType resultType() {
        return signature.resultType();
    }

    Stmt dispatch() {
        List<Stmt.Case> cases = new ArrayList<>();
        for (Routine entry : entries) {
            List<Assign> moves = new ArrayList<>();
            inputs(entry).forEach((slot, variable) -> moves.add(new Assign(variable, slots.get(slot))));
            cases.add(new Stmt.Case(cases.size(), "", List.of(new Stmt.Jump(entry.name(), moves))));
        }
        return new Stmt.Switch(start, cases);
    }

    /** The shared function with this body, then the wrappers. */
    List<Routine> routines(List<Stmt> body) {
        List<Routine> routines = new ArrayList<>(List.of(new Routine(signature, parameters(), body)));
        entries.forEach(entry -> routines.add(wrapper(entry, routines.size() - 1)));
        return routines;
    }

    private Routine wrapper(Routine entry, int number) {
        List<Variable> own = entry.parameters().stream()
                .map(parameter -> new Variable(parameter.hint(), parameter.type()))
                .toList();
        CType type = entry.signature().resultType();
        Variable result = new Variable("result", type.storage());
        List<Expr> passed = new ArrayList<>(own);
        if (hasHole(entry)) {
            passed.add(Exprs.addressOf(result));
        }
        Map<Slot, Expr> arguments = bySlot(passed);
        List<Expr> operands = new ArrayList<>(List.of(new Expr.Literal(number, CType.INT)));
        slots.keySet().forEach(slot -> operands.add(arguments.getOrDefault(slot, Exprs.zero(slot.type()))));
        Expr call = new Expr.Call(signature, operands);

        List<Stmt> body = new ArrayList<>();
        if (hasHole(entry)) {
            body.add(new Stmt.Let(
                    result, entry.signature().<Expr>initial(List.copyOf(own)).orElse(Exprs.zero(result.type()))));
        }
        body.add(call.type().equals(CType.VOID) ? new Stmt.Do(call) : new Stmt.Let(result, call));
        body.add(new Stmt.Return(type.equals(CType.VOID) ? Optional.empty() : Optional.of(result)));
        return new Routine(entry.signature(), own, body);
    }

    private boolean hasHole(Routine entry) {
        return results.usesHoles() && entry.signature().output().isPresent();
    }

    private Map<Slot, Variable> inputs(Routine entry) {
        List<Variable> inputs = new ArrayList<>(entry.parameters());
        if (hasHole(entry)) {
            inputs.add(results.hole(entry.signature().resultType()));
        }
        return bySlot(inputs);
    }

    private static <T extends Expr> Map<Slot, T> bySlot(List<T> values) {
        Map<CType, Integer> counts = new HashMap<>();
        Map<Slot, T> assigned = new LinkedHashMap<>();
        values.forEach(
                value -> assigned.put(new Slot(value.type(), counts.merge(value.type(), 1, Integer::sum)), value));
        return assigned;
    }
}
