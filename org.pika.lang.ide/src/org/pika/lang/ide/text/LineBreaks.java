package org.pika.lang.ide.text;

import java.util.List;
import org.pika.lang.ide.api.Span;

/** Where lines end, and how. */
public final class LineBreaks {
    private LineBreaks() {}

    /** An insertion with the line ends of the text that it goes into. */
    public static String adapt(String insertion, String text) {
        int first = text.indexOf('\n');
        boolean crlf = first > 0 && text.charAt(first - 1) == '\r';
        return crlf ? insertion.replace("\r\n", "\n").replace("\n", "\r\n") : insertion;
    }

    public static int count(String text, Span span) {
        return (int) (span.in(text) + ".").lines().count() - 1;
    }

    public static boolean startsLine(String text, int offset) {
        return offset == 0 || text.charAt(offset - 1) == '\n' || text.charAt(offset - 1) == '\r';
    }

    /** The place after a declaration and the comments that share its last line. */
    public static int afterTrailingComments(String text, List<SourceToken> tokens, int declarationEnd) {
        int end = declarationEnd;
        for (SourceToken token : SourceTokens.from(tokens, end)) {
            if (!token.isComment() || count(text, Span.between(end, token.span().offset())) > 0) {
                break;
            }
            end = token.span().end();
        }
        return end;
    }
}
