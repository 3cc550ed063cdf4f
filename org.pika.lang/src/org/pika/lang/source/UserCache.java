package org.pika.lang.source;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Where Pika keeps what it can make again. */
public final class UserCache {
    private UserCache() {}

    /** It may not exist yet. */
    public static Path folder() {
        return Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
                .map(System::getenv)
                .filter(Objects::nonNull)
                .map(Path::of)
                .filter(Path::isAbsolute)
                .findFirst()
                .orElse(Path.of(System.getProperty("user.home"), ".cache"))
                .resolve("pika");
    }
}
