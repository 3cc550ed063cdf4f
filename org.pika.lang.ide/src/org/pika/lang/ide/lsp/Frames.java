package org.pika.lang.ide.lsp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the messages of the base protocol: headers, an empty line, and as many bytes as the headers say. */
record Frames(InputStream input) {
    private static final Pattern LENGTH = Pattern.compile("(?i)Content-Length: *(\\d{1,9})\\s*$");
    private static final int LONGEST_HEADER = 1024;

    /** Empty at the end of the input. Headers without a length are passed over, as is what follows them. */
    Optional<String> next() throws IOException {
        int length = -1;
        StringBuilder line = new StringBuilder();
        for (int letter = input.read(); letter >= 0; letter = input.read()) {
            if (letter != '\n') {
                line.delete(0, line.length() < LONGEST_HEADER ? 0 : LONGEST_HEADER / 2)
                        .append((char) letter);
                continue;
            }
            Matcher header = LENGTH.matcher(line);
            if (header.find()) {
                length = Integer.parseInt(header.group(1));
            } else if (length >= 0 && line.toString().isBlank()) {
                byte[] body = input.readNBytes(length);
                return body.length < length ? Optional.empty() : Optional.of(new String(body, StandardCharsets.UTF_8));
            }
            line.setLength(0);
        }
        return Optional.empty();
    }
}
