package org.pika.synth.c.loops;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.graph.Components;

/**
 * How deep each C recursion may go. Those that can be on the stack together share {@code PIKA_STACK} equally, and each
 * divides its share by a generous estimate of its frame.
 */
final class StackShares {
    /** The return address, saved registers, and a sanitizer's red zones. */
    private static final int FRAME_BYTES = 256;

    private static final int VARIABLE_BYTES = 8;
    private static final int RED_ZONE_BYTES = 32;

    /** Without optimisation, each variable and each temporary of a sanitizer's check has a slot of its own. */
    private static final int STATEMENT_BYTES = 16;

    private final Map<String, CFunction> functions;

    /** For each function, the most recursions on a chain of calls that starts with it, and on one that leads to it. */
    private final Map<String, Integer> from = new HashMap<>();

    private final Map<String, Integer> before = new HashMap<>();

    /** The bytes that a function would add to the frame of a caller into which it is inlined. */
    private final Map<String, Integer> inlined = new HashMap<>();

    StackShares(Map<String, CFunction> functions, Map<String, List<String>> calls) {
        this.functions = functions;
        Components<String> components = new Components<>(calls.keySet(), name -> calls.getOrDefault(name, List.of()));
        ToIntFunction<List<String>> recursions = component -> components.isRecursive(component.get(0)) ? 1 : 0;
        for (List<String> component : components.calleesFirst()) {
            int below = most(callees(component, calls), callee -> from.getOrDefault(callee, 0));
            component.forEach(name -> from.put(name, below + recursions.applyAsInt(component)));
            CFunction first = functions.get(component.get(0));
            if (first != null && !components.isRecursive(first.name()) && !FrameStack.hasBuffer(first)) {
                inlined.put(first.name(), variableBytes(first) + calleeBytes(first));
            }
        }
        for (List<String> component : Lists.reverse(components.calleesFirst())) {
            int above = most(component, name -> before.getOrDefault(name, 0));
            callees(component, calls)
                    .forEach(callee -> before.merge(callee, above + recursions.applyAsInt(component), Math::max));
            component.forEach(name -> before.put(name, above));
        }
    }

    /** The levels that a call from outside the cycle starts with. */
    CExpr levels(List<String> cycle) {
        long sharers = before.get(cycle.get(0)) + from.get(cycle.get(0));
        List<CFunction> members = cycle.stream().map(functions::get).toList();
        int frame = FRAME_BYTES + most(members, this::calleeBytes);
        int optimised = most(members, StackShares::variableBytes);
        int plain = most(
                members,
                each -> STATEMENT_BYTES * (each.parameters().size() + statements(each.body())) + structBytes(each));
        return new CExpr.Support(
                CHelper.LEVELS,
                List.of(
                        new CExpr.Literal(sharers * (frame + optimised), CType.INT),
                        new CExpr.Literal(sharers * (frame + plain), CType.INT)),
                CType.INT);
    }

    private int calleeBytes(CFunction caller) {
        return most(caller.callees(), callee -> inlined.getOrDefault(callee, 0));
    }

    private static int variableBytes(CFunction function) {
        return function.parameters().stream().mapToInt(StackShares::bytes).sum() + inScope(function.body());
    }

    private static int bytes(CExpr variable) {
        return variable.type() instanceof CType.Value struct
                ? Math.max(VARIABLE_BYTES, struct.bytes())
                : VARIABLE_BYTES;
    }

    /** The most bytes of variables that are in scope at once. */
    private static int inScope(List<Stmt> body) {
        return body.stream()
                        .mapToInt(each -> each instanceof Stmt.Let let ? bytes(let.variable()) : 0)
                        .sum()
                + most(body, statement -> most(statement.bodies(), StackShares::inScope));
    }

    /** Without optimisation, each mention of a struct may be a temporary, with a sanitizer's red zone. */
    private static int structBytes(CFunction function) {
        List<CExpr> structs = new ArrayList<>();
        Stmt.visitExpressions(function.body(), each -> {
            if (each.type() instanceof CType.Value) {
                structs.add(each);
            }
        });
        return structs.stream().mapToInt(each -> bytes(each) + RED_ZONE_BYTES).sum();
    }

    private static int statements(List<Stmt> body) {
        return body.size()
                + body.stream()
                        .flatMap(statement -> statement.bodies().stream())
                        .mapToInt(StackShares::statements)
                        .sum();
    }

    private static List<String> callees(List<String> component, Map<String, List<String>> calls) {
        return component.stream()
                .flatMap(name -> calls.getOrDefault(name, List.of()).stream())
                .toList();
    }

    private static <T> int most(List<T> items, ToIntFunction<T> measure) {
        return items.stream().mapToInt(measure).max().orElse(0);
    }
}
