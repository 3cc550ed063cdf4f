package org.pika.lang.ui.assist;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a pop-up says: the problems at a place and their fixes, then a piece of Pika, then prose. Any part may be empty. */
record HoverText(List<String> problems, List<Offer> offers, String code, List<String> paragraphs) {
    /** A link that does something. */
    record Offer(String title, Runnable effect) {}

    static final String GAP = "\n\n";

    static HoverText prose(String text) {
        return new HoverText(List.of(), List.of(), "", List.of(text));
    }

    static HoverText pika(String code) {
        return new HoverText(List.of(), List.of(), code, List.of());
    }

    @Override
    public String toString() {
        return Stream.of(problems, List.of(code), paragraphs)
                .flatMap(List::stream)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(GAP));
    }
}
