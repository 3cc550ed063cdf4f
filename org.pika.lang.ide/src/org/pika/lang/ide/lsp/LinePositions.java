package org.pika.lang.ide.lsp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.pika.lang.ide.api.Span;

/** Converts between offsets and the protocol's positions: UTF-16 columns, on lines that end in LF, CRLF or CR. */
final class LinePositions {
    private final String text;
    private final int[] starts;

    LinePositions(String text) {
        this.text = text;
        this.starts = IntStream.rangeClosed(0, text.length())
                .filter(offset -> startsLine(text, offset))
                .toArray();
    }

    private static boolean startsLine(String text, int offset) {
        return offset == 0
                || text.charAt(offset - 1) == '\n'
                || text.charAt(offset - 1) == '\r' && !text.startsWith("\n", offset);
    }

    String text() {
        return text;
    }

    Position position(int offset) {
        int inside = Math.max(0, Math.min(offset, text.length()));
        int found = Arrays.binarySearch(starts, inside);
        int line = found >= 0 ? found : -found - 2;
        return new Position(line, inside - starts[line]);
    }

    Range range(Span span) {
        return new Range(position(span.offset()), position(span.end()));
    }

    /** A position beyond its line, or beyond the text, means the end of it. */
    int offset(Position position) {
        if (position.getLine() >= starts.length) {
            return text.length();
        }
        Span line = line(Math.max(0, position.getLine()));
        return line.offset() + Math.max(0, Math.min(position.getCharacter(), line.length()));
    }

    Span span(Range range) {
        int start = offset(range.getStart());
        int end = offset(range.getEnd());
        return Span.between(Math.min(start, end), Math.max(start, end));
    }

    /** A line without its line break. */
    Span line(int index) {
        int end = index + 1 < starts.length ? starts[index + 1] : text.length();
        while (end > starts[index] && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return Span.between(starts[index], end);
    }
}
