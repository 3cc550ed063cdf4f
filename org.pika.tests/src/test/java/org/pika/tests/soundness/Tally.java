package org.pika.tests.soundness;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How often each thing has been seen. Its text has a line for each: the count, and what is counted. */
final class Tally {
    private final SortedMap<String, Long> counts = new TreeMap<>();

    void add(String what, long count) {
        counts.merge(what, count, Long::sum);
    }

    void addText(String text) {
        text.lines().map(line -> line.strip().split(" +", 2)).forEach(words -> add(words[1], Long.parseLong(words[0])));
    }

    long count(String what) {
        return counts.getOrDefault(what, 0L);
    }

    @Override
    public String toString() {
        return counts.entrySet().stream()
                .map(entry -> "%9d  %s\n".formatted(entry.getValue(), entry.getKey()))
                .collect(Collectors.joining());
    }
}
