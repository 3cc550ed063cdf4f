package org.pika.lang.front.resource;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads what stands between the quotes of a character or a string, with the escapes of C. */
public final class Escapes {
    private static final String LETTERS = "abfnrtv\\'\"?";
    private static final String MEANINGS = "\007\b\f\n\r\t\013\\'\"?";
    private static final int LARGEST_BYTE = 255;
    private static final int UNKNOWN = -1;

    private static final Pattern PIECE =
            Pattern.compile("(?s)\\\\([0-7]{1,3}|x\\p{XDigit}{1,2}|u\\p{XDigit}{4}|U\\p{XDigit}{8}|.?)|.");

    private Escapes() {}

    /** The UTF-8 bytes of a string, each from 0 to 255. An unknown escape adds none. */
    public static List<Integer> bytes(String text) {
        List<Integer> bytes = new ArrayList<>();
        for (String piece : pieces(text)) {
            int value = value(piece);
            if (value != UNKNOWN && isByte(piece)) {
                bytes.add(value);
            } else if (value != UNKNOWN) {
                for (byte encoded : Character.toString(value).getBytes(StandardCharsets.UTF_8)) {
                    bytes.add(Byte.toUnsignedInt(encoded));
                }
            }
        }
        return bytes;
    }

    /** The code point, if the text is one character. */
    public static OptionalLong character(String text) {
        List<String> pieces = pieces(text);
        int value = pieces.size() == 1 ? value(pieces.get(0)) : UNKNOWN;
        return value == UNKNOWN ? OptionalLong.empty() : OptionalLong.of(value);
    }

    /** A literal for these bytes, all in ASCII. */
    public static String quoted(List<Integer> bytes) {
        return bytes.stream()
                .map(value -> value < ' ' || value > '~' || value == '"' || value == '\\'
                        ? "\\x%02x".formatted(value)
                        : Character.toString(value))
                .collect(Collectors.joining("", "\"", "\""));
    }

    public static Optional<String> firstUnknown(String text) {
        return pieces(text).stream().filter(piece -> value(piece) == UNKNOWN).findFirst();
    }

    private static List<String> pieces(String text) {
        return PIECE.matcher(text).results().map(MatchResult::group).toList();
    }

    private static boolean isByte(String piece) {
        return piece.startsWith("\\") && "01234567x".indexOf(piece.charAt(1)) >= 0;
    }

    private static int value(String piece) {
        if (!piece.startsWith("\\")) {
            return piece.codePointAt(0);
        }
        if (piece.length() == 1) {
            return UNKNOWN;
        }
        char kind = piece.charAt(1);
        if (kind >= '0' && kind <= '7') {
            int value = Integer.parseInt(piece.substring(1), 8);
            return value <= LARGEST_BYTE ? value : UNKNOWN;
        }
        if ("xuU".indexOf(kind) >= 0 && piece.length() > 2) {
            long value = Long.parseLong(piece.substring(2), 16);
            boolean surrogate = value >= Character.MIN_SURROGATE && value <= Character.MAX_SURROGATE;
            return value > Character.MAX_CODE_POINT || surrogate ? UNKNOWN : (int) value;
        }
        return LETTERS.indexOf(kind) < 0 ? UNKNOWN : MEANINGS.charAt(LETTERS.indexOf(kind));
    }
}
