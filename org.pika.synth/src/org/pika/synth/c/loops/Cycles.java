package org.pika.synth.c.loops;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.graph.Components;

/** The recursive parts of a call graph. */
public final class Cycles {
    private Cycles() {}

    /** The strongly connected components that contain a cycle, each in the map's order. */
    public static List<List<String>> of(Map<String, List<String>> calls) {
        Map<String, Integer> order = new HashMap<>();
        calls.keySet().forEach(name -> order.put(name, order.size()));
        Components<String> components = new Components<>(calls.keySet(), name -> calls.getOrDefault(name, List.of()));
        return components.calleesFirst().stream()
                .filter(component -> components.isRecursive(component.get(0)))
                .map(component -> component.stream()
                        .sorted(Comparator.comparing(order::get))
                        .toList())
                .toList();
    }
}
