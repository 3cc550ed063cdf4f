package org.pika.lang.ide.analysis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toUnmodifiableList;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.core.CorePrinter;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.ide.api.Hint;
import org.pika.lang.ide.api.Instance;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.model.FormChoices;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Translation;
import org.pika.lang.source.LibraryModule;

/**
 * What the translation decided about memory.
 *
 * @param forms the layouts and modes of the value that starts at each offset, over all instances
 * @param instances by function, exports first
 */
record MemoryFacts(
        List<Hint> hints,
        Map<Integer, List<Form.Laid>> forms,
        Map<String, List<Instance>> instances,
        Map<String, Layout> layouts) {
    static final MemoryFacts UNKNOWN = new MemoryFacts(List.of(), Map.of(), Map.of(), Map.of());

    static MemoryFacts of(Translation translation) {
        Set<Position> functions = translation.program().functions().values().stream()
                .map(function -> function.position())
                .collect(Collectors.toSet());
        Map<String, Layout> layouts = translation.program().layouts();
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
                                procedure -> keyOf(procedure.origin().function(), translation.program()),
                                mapping(procedure -> instance(procedure, layouts), toUnmodifiableList())))),
                layouts);
    }

    List<Form.Laid> formsAt(Span span) {
        return forms.getOrDefault(span.offset(), List.of());
    }

    /** Of a function that a file declares. */
    List<Instance> instancesOf(Path file, String function) {
        return instances.getOrDefault(key(file, function), List.of());
    }

    /** A layout as the source would write it. */
    String written(Form.Laid form) {
        return written(form.with(Form.Mode.UNSTATED), layouts);
    }

    private static String written(Form form, Map<String, Layout> layouts) {
        if (form instanceof Form.Laid laid
                && layouts.containsKey(laid.layout())
                && !layouts.get(laid.layout()).term().arguments().isEmpty()) {
            String shown = layouts.get(laid.layout()).show();
            return laid.mode() == Form.Mode.MUTABLE ? FormChoices.withMode(shown, "mutable") : shown;
        }
        return CorePrinter.form(form);
    }

    /** The instances of a generic function have names of their own in the core. */
    private static String keyOf(String coreName, Program program) {
        Function function = program.functions().get(coreName);
        return function == null
                ? coreName
                : key(function.position().file(), function.generic().name());
    }

    /** A file's own function may have the name of one in the library. */
    private static String key(Path file, String function) {
        return LibraryModule.at(file).map(module -> module + "/").orElse("") + function;
    }

    /** A lambda or a part of an equation also has its origin in a function, but at a position of its own. */
    private static boolean isInstance(OwnedProcedure procedure, Set<Position> functions) {
        Origin origin = procedure.origin();
        ProcedureSignature.Role role = procedure.signature().role();
        return origin.kind() != Origin.Kind.PART
                && (role == ProcedureSignature.Role.ROUTINE || role == ProcedureSignature.Role.WRAPPER)
                && (procedure.signature().isExport() || functions.contains(origin.position()));
    }

    private static Instance instance(OwnedProcedure procedure, Map<String, Layout> layouts) {
        ProcedureSignature signature = procedure.signature();
        String parameters = signature.forms().parameters().stream()
                .map(form -> written(form, layouts))
                .collect(joining(", ", "[", "] "));
        Form result = signature.forms().result();
        return new Instance(
                signature.name(),
                signature.relation(),
                parameters
                        + FormChoices.atom(written(
                                result instanceof Form.Laid laid ? laid.with(Form.Mode.UNSTATED) : result, layouts)));
    }
}
