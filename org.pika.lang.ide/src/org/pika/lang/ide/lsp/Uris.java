package org.pika.lang.ide.lsp;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the URIs that editors send, which are often not escaped as {@link java.net.URI} demands. */
final class Uris {
    private static final Pattern LOCAL_FILE = Pattern.compile("(?is)file:(?://(?:localhost)?)?(/(?!/).*)");
    private static final Pattern STRAY_PERCENT = Pattern.compile("%(?![0-9a-fA-F]{2})");
    private static final Pattern SLASH_BEFORE_DRIVE = Pattern.compile("^/(?=[A-Za-z]:)");

    private Uris() {}

    /** The file on this machine that a URI names, if it names one. */
    static Optional<Path> file(String uri) {
        Matcher local = LOCAL_FILE.matcher(uri);
        if (!local.matches()) {
            return Optional.empty();
        }
        String escaped = STRAY_PERCENT.matcher(local.group(1)).replaceAll("%25").replace("+", "%2B");
        String path = URLDecoder.decode(escaped, StandardCharsets.UTF_8);
        try {
            return Optional.of(Path.of(SLASH_BEFORE_DRIVE.matcher(path).replaceFirst(""))
                    .toAbsolutePath()
                    .normalize());
        } catch (InvalidPathException unusable) {
            return Optional.empty();
        }
    }

    /** The file, or for a buffer that has none, a name of its own in a folder that does not exist. */
    static Path path(String uri) {
        return file(uri).orElseGet(() -> Path.of(
                        "/pika-unsaved", URLEncoder.encode(uri, StandardCharsets.UTF_8), "untitled.pika")
                .toAbsolutePath());
    }
}
