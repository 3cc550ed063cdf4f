package org.pika.lang.source;

import java.nio.file.Path;
import java.util.Optional;

/** Where Pika keeps what it can make again. */
public final class UserCache {
    private UserCache() {}

    /** It may not exist yet. */
    public static Path folder() {
        return Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
                .map(Path::of)
                .filter(Path::isAbsolute)
                .orElse(Path.of(System.getProperty("user.home"), ".cache"))
                .resolve("pika");
    }
}
