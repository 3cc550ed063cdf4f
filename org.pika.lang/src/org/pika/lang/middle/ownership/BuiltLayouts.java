package org.pika.lang.middle.ownership;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.synth.graph.Components;

/** The layouts in which each routine may make values, by itself or through its callees. */
final class BuiltLayouts {
    private final FlatProgram program;
    private final Program source;
    private final Map<String, Set<String>> built = new HashMap<>();

    BuiltLayouts(FlatProgram program, Components<String> recursion) {
        this.program = program;
        this.source = program.source();
        for (List<String> group : recursion.calleesFirst()) {
            Set<String> layouts = new HashSet<>();
            group.forEach(name -> built.put(name, layouts));
            for (String name : group) {
                for (Body node : program.routines().get(name).body().nodes()) {
                    if (node instanceof Body.Let let) {
                        layouts.addAll(List.copyOf(builtBy(let)));
                    }
                }
            }
        }
    }

    /** A conversion is no routine of the program, and may build anything. */
    boolean builds(String routine, Layout layout) {
        return !built.containsKey(routine) || built.get(routine).contains(layout.name());
    }

    /**
     * Whether values of a layout are counted throughout, and the routine makes no part of one. Then owning one gains it
     * no block, and holding on to one keeps no more alive than it was given.
     */
    boolean onlyReads(String routine, Layout layout) {
        return source.layoutsWithin(List.of(layout.name())).stream()
                .map(source.layouts()::get)
                .filter(each -> !BlockClass.all(each).isEmpty())
                .allMatch(each -> each.isShared() && !builds(routine, each));
    }

    private Set<String> builtBy(Body.Let let) {
        if (let.operation() instanceof Operation.Call call && built.containsKey(call.callee())) {
            return built.get(call.callee());
        }
        if (!(let.variable().form() instanceof Form.Laid laid)
                || let.operation() instanceof Operation.Call call && program.readsItem(call)) {
            return Set.of();
        }
        return let.operation() instanceof Operation.Construct
                ? Set.of(laid.layout())
                : source.layoutsWithin(List.of(laid.layout()));
    }
}
