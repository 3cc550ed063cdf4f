package org.pika.synth.c.names;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts arbitrary text into C so that it stays text. */
public final class CText {
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");
    private static final Pattern MEANINGFUL_PAIR = Pattern.compile("(?<=\\*)(?=/)|(?<=/)(?=\\*)|(?<=\\?)(?=\\?/)");
    private static final Pattern TRIGRAPH = Pattern.compile("(?<=\\?)(?=\\?[=/'()!<>-])");

    private CText() {}

    /** A block comment, without a final newline. */
    public static String comment(String text) {
        List<String> lines = text.strip().lines().map(CText::harmless).toList();
        if (lines.size() <= 1) {
            return "/* " + String.join("", lines) + " */";
        }
        return lines.stream()
                .map(line -> (" * " + line).stripTrailing())
                .collect(Collectors.joining("\n", "/*\n", "\n */"));
    }

    /** A string literal of the text's UTF-8 bytes. */
    public static String string(String text) {
        return string(text.getBytes(StandardCharsets.UTF_8));
    }

    public static String string(byte[] bytes) {
        StringBuilder literal = new StringBuilder("\"");
        int previous = 0;
        for (byte signed : bytes) {
            int code = Byte.toUnsignedInt(signed);
            if (code == '"' || code == '\\' || code == '?' && previous == '?') {
                literal.append('\\').append((char) code);
            } else if (code < ' ' || code > '~') {
                literal.append('\\').append(code >> 6).append(code >> 3 & 7).append(code & 7);
            } else {
                literal.append((char) code);
            }
            previous = code;
        }
        return literal.append('"').toString();
    }

    /** Whether {@link #include} can name the file: a header's name has no escapes. */
    public static boolean canInclude(String file) {
        return file.chars().noneMatch(code -> code == '"' || code == '\n' || code == '\r');
    }

    /** The directive, with trigraphs broken by a line splice. */
    public static String include(String file) {
        if (!canInclude(file)) {
            return "#error " + string("C cannot include a header named " + file);
        }
        return "#include \"" + TRIGRAPH.matcher(file).replaceAll("\\\\\n") + "\"";
    }

    private static String harmless(String line) {
        if (line.chars().allMatch(code -> code >= ' ' && code <= '~' && code != '/')) {
            return line.stripTrailing();
        }
        String visible = INVISIBLE.matcher(line).replaceAll(" ").stripTrailing();
        return MEANINGFUL_PAIR.matcher(visible).replaceAll(" ");
    }
}
