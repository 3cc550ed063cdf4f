package org.pika.lang.ide.analysis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.ide.api.Hint;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ownership.Translation;

/** Turns the translation's notes into one hint for each place and kind. */
final class Hints {
    private Hints() {}

    static List<Hint> of(Translation translation) {
        return translation.notes().stream()
                .collect(groupingBy(
                        note -> List.of(note.position().offset(), note.kind()), LinkedHashMap::new, toList()))
                .values()
                .stream()
                .map(Hints::merge)
                .sorted(Comparator.comparingInt(hint -> hint.span().offset()))
                .toList();
    }

    private static Hint merge(List<MemoryNote> notes) {
        MemoryNote first = notes.get(0);
        return new Hint(
                Span.of(first.position()),
                first.kind(),
                notes.stream().map(MemoryNote::reason).distinct().toList());
    }
}
