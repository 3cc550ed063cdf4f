package org.pika.lang.middle.passes;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.pika.lang.core.Form;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.ownership.ReuseAnalysis;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.synth.graph.Components;

/** What each node of a program would do with the memory of its operands, if it were the last to use them. */
final class OperandDemands {
    /** In rising order of what is copied if the operand is needed afterwards. */
    enum Demand {
        READS,
        /** It keeps some of the operand, as a lookup does. */
        KEEPS,
        /** It makes another value of the operand's layout out of it, as an insertion does. */
        REBUILDS
    }

    private final FlatProgram program;
    private final LayoutTable layouts;
    private final Components<String> recursion;
    private final Supplier<ReuseAnalysis> reuse;
    private final Map<String, Set<String>> layoutsBuilt = new HashMap<>();
    private final Set<String> reachingC;

    OperandDemands(FlatProgram program) {
        this.program = program;
        this.layouts = new LayoutTable(program.source());
        this.recursion = program.recursion();
        this.reuse = Suppliers.memoize(() -> new ReuseAnalysis(program, layouts, recursion));
        this.reachingC = program.foreign().keySet().stream()
                .filter(program::isSupplied)
                .collect(Collectors.toCollection(HashSet::new));
        recursion.calleesFirst().forEach(this::summarise);
    }

    private void summarise(List<String> group) {
        Set<String> built = new HashSet<>();
        for (String name : group) {
            for (Body node : program.routines().get(name).body().nodes()) {
                if (node instanceof Body.Let let && let.operation() instanceof Operation.Call call) {
                    built.addAll(layoutsBuilt.getOrDefault(call.callee(), Set.of()));
                    if (program.primitive(call.callee())
                            .filter(it -> it.operation().updates())
                            .isPresent()) {
                        Value.dataIn(call.operands()).forEach(operand -> built.add(operand.layout()));
                    }
                    if (callsC(let)) {
                        reachingC.addAll(group);
                    }
                } else if (node instanceof Body.Let let
                        && layouts.ownsMemory(let.variable())
                        && !let.operands().isEmpty()) {
                    built.add(let.variable().layout());
                }
            }
        }
        group.forEach(name -> layoutsBuilt.put(name, built));
    }

    /** Whether it may run a function that is supplied in C. */
    boolean callsC(Body.Let let) {
        return let.operation() instanceof Operation.Call call && reachingC.contains(call.callee());
    }

    boolean readsItem(Body.Let let) {
        return let.operation() instanceof Operation.Call call
                && program.readsItem(call)
                && layouts.ownsMemory(let.variable());
    }

    boolean isRecursive(String routine, Body.Let let) {
        return let.operation() instanceof Operation.Call call && recursion.together(routine, call.callee());
    }

    /** A constructor demands nothing, since it is built only where it is used. */
    Map<Variable, Demand> of(Body node) {
        Map<Variable, Demand> demands = new HashMap<>();
        if (node instanceof Body.Let let && let.operation() instanceof Operation.Construct) {
            return demands;
        }
        List<Value> operands = node.operands();
        for (int i = 0; i < operands.size(); i++) {
            if (operands.get(i) instanceof Value.Use use && layouts.ownsMemory(use.variable())) {
                Demand demand = node instanceof Body.Let let ? of(let.operation(), i, use.variable()) : Demand.READS;
                demands.merge(use.variable(), demand, (one, other) -> one.compareTo(other) > 0 ? one : other);
            }
        }
        return demands;
    }

    private Demand of(Operation operation, int index, Variable operand) {
        if (!(operation instanceof Operation.Call call)) {
            return Demand.REBUILDS;
        }
        Form.Arrow forms = program.foreign().containsKey(call.callee())
                ? program.foreign().get(call.callee()).forms()
                : call.stated();
        Form form = forms.parameters().get(index);
        if (ProcedureSignature.consumes(form)) {
            return Demand.REBUILDS;
        }
        if (form instanceof Form.Laid laid && laid.mode() == Form.Mode.READONLY
                || !reuse.get().canReuse(call.callee(), index)) {
            return Demand.READS;
        }
        return layoutsBuilt.get(call.callee()).contains(operand.layout()) ? Demand.REBUILDS : Demand.KEEPS;
    }
}
