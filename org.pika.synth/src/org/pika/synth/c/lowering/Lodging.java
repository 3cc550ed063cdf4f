package org.pika.synth.c.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Footprint;
import org.pika.synth.representation.Representation;

/**
 * The block of a constructor whose root is a struct, in cells.
 *
 * @param cells 0 if there is no block. Two blocks of a layout have as many exactly if they have the same size in C.
 * @param fields the indices of those that lie in it
 */
public record Lodging(int cells, List<Integer> fields) {
    /** One for each variant. */
    static List<Lodging> of(Representation layout) {
        List<Arrangement.Case> cases = layout.arrangement().orElseThrow().cases();
        Map<Footprint, Integer> cells = new HashMap<>();
        for (Arrangement.Case each : cases) {
            if (each.block().isPresent() && !cells.containsKey(each.block().get())) {
                int count = cases.stream()
                        .filter(other -> other.block().equals(each.block()))
                        .mapToInt(other -> inBlock(other).size())
                        .reduce(1, Math::max);
                while (cells.containsValue(count)) {
                    count++;
                }
                cells.put(each.block().get(), count);
            }
        }
        return cases.stream()
                .map(each -> new Lodging(each.block().map(cells::get).orElse(0), inBlock(each)))
                .toList();
    }

    private static List<Integer> inBlock(Arrangement.Case constructor) {
        return IntStream.range(0, constructor.fields().size())
                .filter(constructor::isInBlock)
                .boxed()
                .toList();
    }

    /** How many the root holds before its fields. */
    int addresses() {
        return cells == 0 ? 0 : 1;
    }
}
