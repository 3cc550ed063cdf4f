package org.pika.synth.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * SSL text and the name of its file.
 *
 * @param path as messages should show it; one that ends in {@code .syn} is read in that format
 */
public record SslSource(String path, String text) {
    private static final String MARK = "\uFEFF";

    /** Reads a file however an editor saved it. A UTF-8 mark stays, since the digests of earlier proofs cover it. */
    public static SslSource read(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        boolean isMarked = TextDecoder.detect(bytes).equals(new TextDecoder.Encoding(StandardCharsets.UTF_8, true));
        return new SslSource(file.toString(), (isMarked ? MARK : "") + TextDecoder.decode(bytes));
    }

    /** As the parsers read it: without a mark, and with a line feed at the end of each line. */
    SslSource plain() {
        return new SslSource(
                path,
                text.substring(text.startsWith(MARK) ? 1 : 0)
                        .replace("\r\n", "\n")
                        .replace('\r', '\n'));
    }

    /** The path without its folders. */
    public String fileName() {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }
}
