package org.pika.synth.c.names;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What POSIX and glibc have taken. C allows a program these names, but then hides the system's from all its files. */
public final class SystemNames {
    private static final Set<String> NAMES = load();

    private SystemNames() {}

    /** Whether the system's C library defines a function or a variable of this name. */
    public static boolean isSymbol(String name) {
        return NAMES.contains(name);
    }

    /** Whether {@code <baseName.h>} is a header of C or of the system. */
    public static boolean isHeader(String baseName) {
        return NAMES.contains(baseName + ".h");
    }

    private static Set<String> load() {
        try (InputStream text = SystemNames.class.getResourceAsStream("system-names.txt")) {
            return new String(text.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .flatMap(line -> Stream.of(line.split(" ")))
                    .collect(Collectors.toUnmodifiableSet());
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }
}
