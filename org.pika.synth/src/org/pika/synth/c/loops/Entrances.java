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

    /** Every wrapper fills every slot, so beyond this many types the slots are untyped and the code stays linear. */
    private static final int MOST_TYPES = 8;

    private final List<Routine> entries;
    private final boolean isTyped;
    private final Results results;
    private final Variable start = new Variable("start", CType.INT);
    private final Map<Slot, Variable> slots = new LinkedHashMap<>();
    private final Signature signature;

    Entrances(List<Routine> entries, Results results, Globals globals) {
        this.entries = entries;
        this.results = results;
        isTyped = entries.stream()
                        .flatMap(entry -> inputs(entry).stream())
                        .map(Variable::type)
                        .distinct()
                        .count()
                <= MOST_TYPES;
        entries.forEach(entry -> bySlot(inputs(entry))
                .forEach((slot, variable) -> slots.computeIfAbsent(
                        slot,
                        key -> slots.containsValue(variable) || !slot.type().equals(variable.type())
                                ? new Variable(variable.hint(), slot.type())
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
            bySlot(inputs(entry)).forEach((slot, variable) -> moves.add(new Assign(variable, slots.get(slot))));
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

    private List<Variable> inputs(Routine entry) {
        List<Variable> inputs = new ArrayList<>(entry.parameters());
        if (hasHole(entry)) {
            inputs.add(results.hole(entry.signature().resultType()));
        }
        return inputs;
    }

    private <T extends Expr> Map<Slot, T> bySlot(List<T> values) {
        Map<CType, Integer> counts = new HashMap<>();
        Map<Slot, T> assigned = new LinkedHashMap<>();
        for (T value : values) {
            CType type = isTyped ? value.type() : erased(value.type());
            assigned.put(new Slot(type, counts.merge(type, 1, Integer::sum)), value);
        }
        return assigned;
    }

    private static CType erased(CType type) {
        return type instanceof CType.Pointer pointer
                ? new CType.Pointer(CType.VOID, pointer.isConst())
                : type.storage();
    }
}
