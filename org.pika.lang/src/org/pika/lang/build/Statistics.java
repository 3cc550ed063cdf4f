package org.pika.lang.build;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.core.Program;
import org.pika.lang.ownership.ProcedureSignature.Role;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;

/** The sizes of a compiled file, and what its exports do with memory. */
public final class Statistics {
    /** Places in the code of an export and of all that it calls. A whole copy or conversion counts as one copy. */
    public record Sites(String export, int allocations, int copies) {}

    private final Compiled compiled;
    private final Map<String, Role> roles;
    private final Map<String, List<Record>> nodesByProcedure;

    public Statistics(Compiled compiled) {
        this.compiled = compiled;
        roles = compiled.translation().procedures().stream()
                .map(procedure -> procedure.signature())
                .collect(Collectors.toMap(signature -> signature.name(), signature -> signature.role()));
        nodesByProcedure = compiled.synthesis().proof().procedures().stream()
                .collect(Collectors.toMap(
                        (Procedure procedure) -> procedure.specification().name(),
                        procedure -> RecordNodes.of(procedure.body())));
    }

    /** The nodes of the file's own declarations in the core tree. */
    public int pikaNodes() {
        Program program = compiled.program();
        Stream<?> types = program.types().values().stream().filter(type -> program.declares(type.position()));
        Stream<?> layouts = program.layouts().values().stream().filter(program::declares);
        Stream<?> functions =
                program.functions().values().stream().filter(function -> program.declares(function.position()));
        return RecordNodes.of(List.of(types.toList(), layouts.toList(), functions.toList(), program.exports()))
                .size();
    }

    public int sslNodes() {
        return RecordNodes.of(compiled.synthesis().proof().file()).size();
    }

    public List<Sites> exports() {
        return compiled.program().exports().stream()
                .map(export -> sitesOf(export.cName()))
                .toList();
    }

    private Sites sitesOf(String export) {
        int allocations = 0;
        int copies = 0;
        Set<String> reached = new HashSet<>(Set.of(export));
        Deque<String> pending = new ArrayDeque<>(reached);
        while (!pending.isEmpty()) {
            for (Record node : nodesByProcedure.getOrDefault(pending.pop(), List.of())) {
                if (node instanceof Statement.Alloc) {
                    allocations++;
                } else if (node instanceof Statement.Call call) {
                    Role role = roles.get(call.callee());
                    if (role == Role.COPY || role == Role.CONVERSION) {
                        copies++;
                    } else if (reached.add(call.callee())) {
                        pending.push(call.callee());
                    }
                }
            }
        }
        return new Sites(export, allocations, copies);
    }
}
