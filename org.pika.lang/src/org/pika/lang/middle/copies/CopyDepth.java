package org.pika.lang.middle.copies;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.synth.graph.Components;
import org.pika.synth.representation.Slot;

/** Which layouts take unbounded time to copy or to convert. */
final class CopyDepth {
    private final Program program;
    private final Map<String, Set<String>> copied;
    private final Map<String, Set<String>> converted;

    CopyDepth(Program program) {
        this.program = program;
        this.copied = cyclesReached(true);
        this.converted = cyclesReached(false);
    }

    /** The layouts that contain themselves and that a copy walks through. Without one, a copy has a bounded size. */
    List<Layout> unboundedIn(String layout) {
        return copied.get(layout).stream().map(program.layouts()::get).toList();
    }

    boolean isUnboundedToConvert(String from, String to) {
        return !converted.get(from).isEmpty() || !arraysIn(from).equals(arraysIn(to));
    }

    private Set<String> arraysIn(String layout) {
        return Sets.filter(
                program.layoutsWithin(List.of(layout)),
                name -> program.layouts().get(name).representation().isArray());
    }

    private Map<String, Set<String>> cyclesReached(boolean stopsAtCounts) {
        Map<String, List<String>> fields = new HashMap<>();
        program.layouts()
                .forEach((name, layout) -> fields.put(
                        name,
                        stopsAtCounts && layout.isShared()
                                ? List.of()
                                : layout.representation()
                                        .blocks()
                                        .flatMap(block -> block.fields().stream())
                                        .flatMap(field -> field.nested().stream())
                                        .map(Slot.Nested::layout)
                                        .toList()));
        Components<String> nesting = new Components<>(program.layouts().keySet(), fields::get);
        Map<String, Set<String>> reached = new HashMap<>();
        for (List<String> group : nesting.calleesFirst()) {
            Set<String> cycles = new LinkedHashSet<>(nesting.isRecursive(group.get(0)) ? group : List.of());
            group.forEach(name -> reached.put(name, cycles));
            group.stream()
                    .flatMap(name -> fields.get(name).stream())
                    .filter(field -> !group.contains(field))
                    .forEach(field -> cycles.addAll(reached.get(field)));
        }
        return reached;
    }
}
