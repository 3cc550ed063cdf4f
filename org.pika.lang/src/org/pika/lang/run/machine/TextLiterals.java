package org.pika.lang.run.machine;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes a string as its literal. What is not printable UTF-8 is escaped. */
final class TextLiterals {
    private static final String SPECIAL = "\n\r\t\\\"";
    private static final String LETTERS = "nrt\\\"";

    private TextLiterals() {}

    static String quoted(List<MachineValue> items) {
        ByteBuffer bytes = ByteBuffer.allocate(items.size());
        items.forEach(item -> bytes.put((byte) MachineValues.word(item)));
        bytes.flip();
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        CharBuffer decoded = CharBuffer.allocate(items.size());
        StringBuilder text = new StringBuilder("\"");
        while (bytes.hasRemaining()) {
            CoderResult stop = decoder.decode(bytes, decoded.clear(), true);
            decoded.flip().codePoints().forEach(code -> text.append(character(code)));
            if (stop.isError()) {
                text.append("\\x%02x".formatted(bytes.get()));
            }
        }
        return text.append('"').toString();
    }

    private static String character(int code) {
        if (SPECIAL.indexOf(code) >= 0) {
            return "\\" + LETTERS.charAt(SPECIAL.indexOf(code));
        }
        return Character.isISOControl(code)
                ? (code < 0x80 ? "\\x%02x" : "\\u%04x").formatted(code)
                : Character.toString(code);
    }
}
