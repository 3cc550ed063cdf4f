package org.pika.lang.ide.text;

import java.util.ArrayList;
import java.util.List;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Span;

/** Turns a formatted text into small edits, so that the editor's cursor, markers and folds stay where they are. */
public final class FormatEdits {
    private FormatEdits() {}

    public static List<Edit> between(String original, String formatted) {
        List<SourceToken> before = SourceTokens.of(original);
        List<SourceToken> after = SourceTokens.of(formatted);
        List<Edit> edits = new ArrayList<>();
        int from = 0;
        int to = 0;
        int next = 0;
        for (SourceToken token : before) {
            if (next < after.size() && after.get(next).text().equals(token.text())) {
                Span kept = after.get(next++).span();
                replace(
                        original,
                        Span.between(from, token.span().offset()),
                        formatted.substring(to, kept.offset()),
                        edits);
                from = token.span().end();
                to = kept.end();
            } else if (next < after.size()
                    && token.isComment()
                    && after.get(next).isComment()) {
                // A comment that was trimmed is replaced along with the space around it.
                next++;
            }
        }
        replace(original, Span.between(from, original.length()), formatted.substring(to), edits);
        return List.copyOf(edits);
    }

    private static void replace(String original, Span gap, String text, List<Edit> edits) {
        if (!gap.in(original).equals(text)) {
            edits.add(new Edit(gap, text));
        }
    }
}
