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
    /** Bytes that are not UTF-8 become a character that the lexer reports at its place. */
    public static SslSource read(Path file) throws IOException {
        return new SslSource(file.toString(), new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
    }

    /** The path without its folders. */
    public String fileName() {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }
}
