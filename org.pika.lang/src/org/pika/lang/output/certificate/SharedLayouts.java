package org.pika.lang.output.certificate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Storage;

/**
 * The layouts whose blocks {@code Counting.v} shares.
 *
 * @param byValue those that C has by value, and that can lie in a counted block
 * @param obstacle why the certificate does not speak of counted memory, such as "the uncounted Sll in Rose"
 */
public record SharedLayouts(List<String> counted, List<String> byValue, Optional<String> obstacle) {
    public static SharedLayouts of(Program program) {
        Map<String, Layout> layouts = program.layouts();
        List<Representation> counted = layouts.values().stream()
                .map(Layout::representation)
                .filter(each -> each.isShared() && each.hasBlocks())
                .toList();
        List<String> obstacles = new ArrayList<>();

        Set<String> byValue = new LinkedHashSet<>();
        Deque<Representation> holders = new ArrayDeque<>(counted);
        while (!holders.isEmpty()) {
            Representation holder = holders.pop();
            for (String name : nested(holder)) {
                Representation inner = layouts.get(name).representation();
                if (!inner.hasBlocks() || inner.isShared()) {
                    continue;
                }
                if (inner.storage() != Storage.INLINE && !inner.isPlain()) {
                    obstacles.add("the uncounted " + name + " in " + holder.name());
                } else if (byValue.add(name)) {
                    holders.add(inner);
                }
            }
        }
        return new SharedLayouts(
                counted.stream().map(Representation::name).toList(),
                List.copyOf(byValue),
                obstacles.stream().findFirst());
    }

    private static List<String> nested(Representation holder) {
        return holder.blocks()
                .flatMap(block -> block.fields().stream())
                .flatMap(field -> field.nested().stream())
                .map(Slot.Nested::layout)
                .toList();
    }

    /** Whether the certificate has its theorems again, of counted memory. */
    public boolean areCertified() {
        return !counted.isEmpty() && obstacle.isEmpty();
    }
}
