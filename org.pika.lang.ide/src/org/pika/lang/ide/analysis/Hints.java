package org.pika.lang.ide.analysis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.ide.api.Hint;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ownership.Procedure;
import org.pika.lang.ownership.Translation;

/** Turns the translation's notes into one hint for each place and kind. */
final class Hints {
    /** A note opens with the procedure that it is about. */
    private static final Pattern PROCEDURE = Pattern.compile("(?<=^in `)[^`]+");

    private final Map<String, String> functionByProcedure = new HashMap<>();

    private Hints(List<Procedure> procedures) {
        for (Procedure procedure : procedures) {
            if (!procedure.signature().isExport()) {
                functionByProcedure.put(
                        procedure.signature().name(), procedure.origin().function());
            }
        }
    }

    static List<Hint> of(Translation translation) {
        return translation.notes().stream()
                .collect(groupingBy(
                        note -> List.of(note.position().offset(), note.kind()), LinkedHashMap::new, toList()))
                .values()
                .stream()
                .map(new Hints(translation.procedures())::merge)
                .sorted(Comparator.comparingInt(hint -> hint.span().offset()))
                .toList();
    }

    private Hint merge(List<MemoryNote> notes) {
        MemoryNote first = notes.get(0);
        return new Hint(
                Span.of(first.position()),
                first.kind(),
                notes.stream().map(this::reason).distinct().toList());
    }

    /** Only an export has a name that the user wrote; any other procedure goes by that of its function. */
    private String reason(MemoryNote note) {
        return PROCEDURE
                .matcher(note.reason())
                .replaceFirst(
                        name -> Matcher.quoteReplacement(functionByProcedure.getOrDefault(name.group(), name.group())));
    }
}
