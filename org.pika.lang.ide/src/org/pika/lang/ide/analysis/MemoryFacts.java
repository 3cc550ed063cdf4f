package org.pika.lang.ide.analysis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toUnmodifiableList;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.core.CorePrinter;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.ide.api.Hint;
import org.pika.lang.ide.api.Instance;
import org.pika.lang.ide.api.Span;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Translation;

/**
 * What the translation decided about memory.
 *
 * @param forms the layouts and modes of the value that starts at each offset, over all instances
 * @param instances by function, exports first
 */
record MemoryFacts(List<Hint> hints, Map<Integer, List<Form.Laid>> forms, Map<String, List<Instance>> instances) {
    static final MemoryFacts UNKNOWN = new MemoryFacts(List.of(), Map.of(), Map.of());

    static MemoryFacts of(Translation translation) {
        Set<Position> functions = translation.program().functions().values().stream()
                .map(function -> function.position())
                .collect(Collectors.toSet());
        return new MemoryFacts(
                Hints.of(translation),
                Map.copyOf(translation.usages().stream()
                        .collect(groupingBy(
                                usage -> usage.position().offset(),
                                mapping(Translation.Usage::form, toUnmodifiableList())))),
                Map.copyOf(translation.procedures().stream()
                        .filter(procedure -> isInstance(procedure, functions))
                        .sorted(Comparator.comparing(
                                procedure -> !procedure.signature().isExport()))
                        .collect(groupingBy(
                                procedure -> sourceName(procedure.origin().function(), translation.program()),
                                mapping(MemoryFacts::instance, toUnmodifiableList())))));
    }

    List<Form.Laid> formsAt(Span span) {
        return forms.getOrDefault(span.offset(), List.of());
    }

    List<Instance> instancesOf(String function) {
        return instances.getOrDefault(function, List.of());
    }

    /** The instances of a generic function have names of their own in the core. */
    private static String sourceName(String function, Program program) {
        return program.functions().containsKey(function)
                ? program.functions().get(function).generic().name()
                : function;
    }

    /** A lambda or a part of an equation also has its origin in a function, but at a position of its own. */
    private static boolean isInstance(OwnedProcedure procedure, Set<Position> functions) {
        Origin origin = procedure.origin();
        ProcedureSignature.Role role = procedure.signature().role();
        return origin.kind() != Origin.Kind.PART
                && (role == ProcedureSignature.Role.ROUTINE || role == ProcedureSignature.Role.WRAPPER)
                && (procedure.signature().isExport() || functions.contains(origin.position()));
    }

    private static Instance instance(OwnedProcedure procedure) {
        ProcedureSignature signature = procedure.signature();
        String parameters =
                signature.forms().parameters().stream().map(CorePrinter::form).collect(joining(", ", "[", "] "));
        Form result = signature.forms().result();
        return new Instance(
                signature.name(),
                signature.relation(),
                parameters + (result instanceof Form.Laid laid ? laid.layout() : CorePrinter.form(result)));
    }
}
