package org.pika.lang.ide.api;

import java.util.Comparator;
import java.util.List;

/** A replacement. The edits of one list do not overlap, and all refer to the text before any of them. */
public record Edit(Span span, String text) {
    public static String apply(String text, List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (Edit edit : edits.stream()
                .sorted(Comparator.comparingInt(each -> each.span.offset()))
                .toList()) {
            result.append(text, copied, edit.span.offset()).append(edit.text);
            copied = edit.span.end();
        }
        return result.append(text, copied, text.length()).toString();
    }
}
