package org.pika.lang.front.formatting;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.xtext.formatting2.regionaccess.IHiddenRegion;
import org.eclipse.xtext.formatting2.regionaccess.IHiddenRegionPart;

/** What stands between two tokens: comments, each of which keeps its line, and at most one blank line in a row. */
final class TokenGap {
    private static final int MOST_BREAKS = 2;

    private final String lineBreak;
    private final List<String> comments = new ArrayList<>();

    /** The line breaks before each comment, and then those after the last. */
    private final List<Integer> breaks = new ArrayList<>(List.of(0));

    TokenGap(IHiddenRegion hidden, String lineBreak) {
        this.lineBreak = lineBreak;
        for (IHiddenRegionPart part : hidden.getParts()) {
            String text = part.getText();
            if (text.startsWith("--") || text.startsWith("{-")) {
                comments.add(text.stripTrailing());
                breaks.add(0);
            } else {
                breaks.set(comments.size(), (int)
                        Math.min(MOST_BREAKS, (text + ".").lines().count() - 1));
            }
        }
    }

    boolean hasComments() {
        return !comments.isEmpty();
    }

    boolean hasLineBreak() {
        return breaks.stream().anyMatch(count -> count > 0);
    }

    /** Within a line. */
    String inline(boolean tight) {
        return tight && comments.isEmpty() ? "" : render("");
    }

    /** Before a token that starts a line. */
    String broken(int indent) {
        if (!hasLineBreak()) {
            breaks.set(comments.size(), 1);
        }
        return render(" ".repeat(indent));
    }

    /** Before the first token, after the last, or in a file without any. */
    String atEdge(boolean first, boolean last) {
        if (last) {
            breaks.set(comments.size(), 1);
        }
        return first ? render("").stripLeading() : render("");
    }

    private String render(String indent) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < breaks.size(); i++) {
            text.append(breaks.get(i) == 0 ? " " : lineBreak.repeat(breaks.get(i)) + indent);
            text.append(i < comments.size() ? comments.get(i) : "");
        }
        return text.toString();
    }
}
