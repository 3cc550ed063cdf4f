package org.pika.lang.source;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.pika.lang.core.Position;

/** The text of one file, indexed by line. A line ends at LF, CRLF or CR. */
public final class SourceText {
    private final Path file;
    private final String text;
    private final int[] lineStarts;

    public SourceText(Path file, String text) {
        this.file = file;
        this.text = text;
        IntStream.Builder starts = IntStream.builder().add(0);
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '\n' || text.charAt(i) == '\r' && !text.startsWith("\n", i + 1)) {
                starts.add(i + 1);
            }
        }
        lineStarts = starts.build().toArray();
    }

    public Path file() {
        return file;
    }

    public String text() {
        return text;
    }

    public String textAt(Position position) {
        return text.substring(position.offset(), position.offset() + position.length());
    }

    public Position position(int offset, int length) {
        int found = Arrays.binarySearch(lineStarts, offset);
        int line = found >= 0 ? found : -found - 2;
        return new Position(file, offset, length, line + 1, offset - lineStarts[line] + 1);
    }

    /** Where the line that holds an offset ends, before its line break. */
    public int endOfLine(int offset) {
        int end = offset;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    /** The line break that the file uses. */
    public String lineBreak() {
        return lineStarts.length > 1 ? text.substring(endOfLine(0), lineStarts[1]) : "\n";
    }
}
