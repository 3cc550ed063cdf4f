package org.pika.tests.soundness;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What literals mean, read without the compiler's help. */
final class Literals {
    private static final Pattern PIECE =
            Pattern.compile("\\\\([0-7]{1,3}|x\\p{XDigit}{1,2}|u\\p{XDigit}{4}|U\\p{XDigit}{8}|.)|.");

    private Literals() {}

    static long number(String text) {
        if (text.startsWith("'")) {
            return code(text.substring(1, text.length() - 1));
        }
        String plain = text.replace("_", "");
        return (plain.startsWith("0x") ? new BigInteger(plain.substring(2), 16) : new BigInteger(plain)).longValue();
    }

    static boolean truth(String text) {
        return !text.equalsIgnoreCase("false");
    }

    static Node string(String text) {
        List<Object> bytes = new ArrayList<>();
        for (String piece :
                PIECE.matcher(text).results().map(MatchResult::group).toList()) {
            if (piece.matches("\\\\[0-7x].*")) {
                bytes.add(code(piece));
            } else {
                for (byte each : Character.toString((int) code(piece)).getBytes(StandardCharsets.UTF_8)) {
                    bytes.add(Byte.toUnsignedLong(each));
                }
            }
        }
        return Node.array(bytes);
    }

    private static long code(String piece) {
        if (piece.matches("\\\\[xuU].+")) {
            return Long.parseLong(piece.substring(2), 16);
        }
        return piece.replace("\\a", "\\7")
                .replace("\\v", "\\13")
                .replace("\\?", "?")
                .translateEscapes()
                .codePointAt(0);
    }
}
