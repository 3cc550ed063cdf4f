package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CSignature.Input;
import org.pika.synth.c.tree.CSignature.Output;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.c.tree.Stmt.Assign;

/** The ways into a function that holds several routines: its parameters, and a wrapper for each entry. */
final class GroupEntries {
    /** The nth argument of a type. Entries share these, so the function has few parameters however many they are. */
    private record Slot(CType type, int index) {}

    /** Every wrapper fills every slot, so beyond this many types the slots are untyped and the code stays linear. */
    private static final int MOST_TYPES = 8;

    private final List<CFunction> entries;
    private final UnaryOperator<CSignature> outer;
    private final boolean isTyped;
    private final ResultRegisters results;
    private final Variable start = new Variable("start", CType.INT);
    private final Map<Slot, Variable> slots = new LinkedHashMap<>();
    private final CSignature signature;

    /** {@code outer} gives the signature of an entry's wrapper. */
    GroupEntries(
            List<CFunction> entries, UnaryOperator<CSignature> outer, ResultRegisters results, CGlobalNames globals) {
        this.outer = outer;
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
        signature = new CSignature(
                globals.fresh(outer.apply(entries.get(0).signature()).name() + "_group"),
                CSignature.Linkage.STATIC,
                parameters().stream()
                        .map(each -> new Input(each.hint(), each.type(), false))
                        .toList(),
                Optional.of(new Output("out", result, false, Optional.empty()))
                        .filter(it -> !result.equals(CType.VOID)),
                entries.stream()
                        .map(entry -> outer.apply(entry.signature()).name())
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
        for (CFunction entry : entries) {
            List<Assign> moves = new ArrayList<>();
            bySlot(inputs(entry)).forEach((slot, variable) -> moves.add(new Assign(variable, slots.get(slot))));
            cases.add(new Stmt.Case(cases.size(), "", List.of(new Stmt.Jump(entry.name(), moves))));
        }
        return new Stmt.Switch(start, cases);
    }

    /** The shared function with this body, then the wrappers. */
    List<CFunction> routines(List<Stmt> body) {
        List<CFunction> routines = new ArrayList<>(List.of(new CFunction(signature, parameters(), body)));
        entries.forEach(entry -> routines.add(wrapper(entry, routines.size() - 1)));
        return routines;
    }

    private CFunction wrapper(CFunction entry, int number) {
        List<Variable> own = entry.parameters().stream()
                .map(parameter -> new Variable(parameter.hint(), parameter.type()))
                .toList();
        CType type = entry.signature().resultType();
        Variable result = new Variable("result", type.storage());
        List<CExpr> passed = new ArrayList<>(own);
        if (hasHole(entry)) {
            passed.add(CExprs.addressOf(result));
        }
        Map<Slot, CExpr> arguments = bySlot(passed);
        List<CExpr> operands = new ArrayList<>(List.of(new CExpr.Literal(number, CType.INT)));
        slots.keySet().forEach(slot -> operands.add(arguments.getOrDefault(slot, CExprs.zero(slot.type()))));
        CExpr call = new CExpr.Call(signature, operands);

        List<Stmt> body = new ArrayList<>();
        if (hasHole(entry)) {
            body.add(new Stmt.Let(
                    result, entry.signature().<CExpr>initial(List.copyOf(own)).orElse(CExprs.zero(result.type()))));
        }
        body.add(call.type().equals(CType.VOID) ? new Stmt.Do(call) : new Stmt.Let(result, call));
        body.add(new Stmt.Return(type.equals(CType.VOID) ? Optional.empty() : Optional.of(result)));
        return new CFunction(outer.apply(entry.signature()), own, body);
    }

    private boolean hasHole(CFunction entry) {
        return results.usesHoles() && entry.signature().output().isPresent();
    }

    private List<Variable> inputs(CFunction entry) {
        List<Variable> inputs = new ArrayList<>(entry.parameters());
        if (hasHole(entry)) {
            inputs.add(results.hole(entry.signature().resultType()));
        }
        return inputs;
    }

    private <T extends CExpr> Map<Slot, T> bySlot(List<T> values) {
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
