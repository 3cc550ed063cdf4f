package org.pika.lang.middle.passes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.synth.graph.Components;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/**
 * Makes a trap in the library name its caller's line. Each line that calls a library routine which may trap gets a copy
 * of it, and of those between it and the trap, with that line for every position. So nothing is passed at run time.
 *
 * <p>The library checks first and works afterwards: {@code maximum} traps on the empty list, and leaves any other to
 * {@code foldl}. Only {@code maximum} is copied, and then inlined. A large recursion is never copied: the checks that
 * it has cannot fail.
 */
final class LocateTraps {
    /** The most nodes in a recursion that is copied. */
    private static final int SMALL = 64;

    private final FlatProgram program;
    private final Set<String> trapping = new HashSet<>();
    private final Map<Copy, String> names = new HashMap<>();
    private final Deque<Request> pending = new ArrayDeque<>();

    private record Copy(String routine, String line) {}

    private record Request(String name, Routine original, Position caller) {}

    private LocateTraps(FlatProgram program) {
        this.program = program;
    }

    static FlatProgram run(FlatProgram program) {
        if (program.routines().values().stream().noneMatch(LocateTraps::isInLibrary)) {
            return program;
        }
        LocateTraps pass = new LocateTraps(program);
        pass.findTrapping();
        Map<String, Routine> routines = new LinkedHashMap<>();
        program.routines().forEach((name, routine) -> routines.put(name, routine.with(pass.redirect(routine.body()))));
        List<EntryPoint> entries = program.entries().stream()
                .map(entry -> new EntryPoint(
                        entry.export(),
                        pass.copy(entry.routine(), entry.export().position())))
                .toList();
        while (!pass.pending.isEmpty()) {
            Request request = pass.pending.pop();
            Routine original = request.original;
            Body body = pass.redirect(new Relocation(request.caller).apply(original.body()));
            routines.put(
                    request.name,
                    new Routine(
                            request.name,
                            original.origin(),
                            original.meaning(),
                            original.parameters(),
                            original.result(),
                            body));
        }
        return new FlatProgram(program.source(), routines, program.foreign(), entries, program.additions())
                .with(routines);
    }

    private static boolean isInLibrary(Routine routine) {
        return routine.origin().position().isInLibrary();
    }

    /** A way to a trap that leads through the user's code starts afresh there, so only the library's calls count. */
    private void findTrapping() {
        Map<String, Routine> routines = program.routines();
        var library = new Components<String>(
                routines.values().stream()
                        .filter(LocateTraps::isInLibrary)
                        .map(Routine::name)
                        .toList(),
                name -> routines.get(name).body().callees().stream()
                        .filter(callee -> routines.containsKey(callee) && isInLibrary(routines.get(callee)))
                        .toList());
        for (List<String> group : library.calleesFirst()) {
            List<Body> nodes = group.stream()
                    .flatMap(name -> routines.get(name).body().nodes().stream())
                    .toList();
            if ((nodes.size() <= SMALL || !library.isRecursive(group.get(0)))
                    && nodes.stream().anyMatch(this::mayTrap)) {
                trapping.addAll(group);
            }
        }
    }

    private boolean mayTrap(Body node) {
        if (!(node instanceof Body.Let let)) {
            return node instanceof Body.Trap;
        }
        return let.operation()
                .match(
                        compute -> false,
                        construct -> program.source()
                                                .layouts()
                                                .get(let.variable().layout())
                                                .variant(construct.constructor())
                                        instanceof Variant.Block block
                                && block.fields().stream()
                                        .anyMatch(field ->
                                                field.content() instanceof Slot.Scalar scalar && scalar.needsTest()),
                        call -> trapping.contains(call.callee())
                                || takesNarrow(program.foreign().get(call.callee())),
                        convert -> false);
    }

    private static boolean takesNarrow(Foreign callee) {
        return callee != null && callee.forms().parameters().stream().anyMatch(Form.Narrow.class::isInstance);
    }

    private Body redirect(Body body) {
        if (body instanceof Body.Let let && let.operation() instanceof Operation.Call call) {
            Operation located = new Operation.Call(
                    copy(call.callee(), call.position()), call.operands(), call.stated(), call.position());
            return new Body.Let(let.variable(), located, redirect(let.rest()));
        }
        return body.mapNext(this::redirect);
    }

    private String copy(String callee, Position caller) {
        if (!trapping.contains(callee) || caller.isInLibrary()) {
            return callee;
        }
        return names.computeIfAbsent(new Copy(callee, caller.fileAndLine()), copy -> {
            String name = callee + "@" + names.size();
            pending.add(new Request(name, program.routines().get(callee), caller));
            return name;
        });
    }
}
