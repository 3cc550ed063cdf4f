package org.pika.synth.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Turns the bytes of a program or a specification into text, however an editor saved them. */
public final class TextDecoder {
    private static final String MARK = "\uFEFF";
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
    private static final List<Charset> MARKED = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_8);

    /** How a file was saved. */
    public record Encoding(Charset charset, boolean marked) {
        /** The bytes of a text, saved the same way. */
        public byte[] encode(String text) {
            return (marked ? MARK + text : text).getBytes(charset);
        }
    }

    private TextDecoder() {}

    public static String decode(byte[] bytes) {
        Encoding encoding = detect(bytes);
        int start = encoding.encode("").length;
        return encoding.charset().equals(StandardCharsets.UTF_8)
                ? Utf8.read(bytes, start).text()
                : new String(bytes, start, bytes.length - start, encoding.charset());
    }

    /**
     * A mark decides; without one, it is UTF-8 if that fits most of it. Any other file is read a byte a character, which loses
     * nothing, and is right outside comments whatever its code page.
     */
    public static Encoding detect(byte[] bytes) {
        for (Charset charset : MARKED) {
            byte[] mark = MARK.getBytes(charset);
            if (bytes.length >= mark.length
                    && ByteBuffer.wrap(bytes, 0, mark.length).equals(ByteBuffer.wrap(mark))) {
                return new Encoding(charset, true);
            }
        }
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return new Encoding(bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, false);
        }
        if (Utf8.read(bytes, 0).isMostlyValid()) {
            return new Encoding(StandardCharsets.UTF_8, false);
        }
        return new Encoding(fits(bytes, WESTERN) ? WESTERN : StandardCharsets.ISO_8859_1, false);
    }

    /** UTF-8 into which bytes of a legacy code page may have been pasted. */
    private record Utf8(String text, int strayBytes) {
        static Utf8 read(byte[] bytes, int start) {
            CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
            ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start);
            CharBuffer out = CharBuffer.allocate(bytes.length);
            int stray = 0;
            while (decoder.decode(in, out, true).isError()) {
                out.put(new String(new byte[] {in.get()}, WESTERN));
                stray++;
            }
            return new Utf8(out.flip().toString(), stray);
        }

        boolean isMostlyValid() {
            return strayBytes == 0
                    || text.chars()
                                    .filter(character -> character > Byte.MAX_VALUE)
                                    .count()
                            >= 2L * strayBytes;
        }
    }

    private static boolean fits(byte[] bytes, Charset charset) {
        try {
            charset.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException malformed) {
            return false;
        }
    }
}
