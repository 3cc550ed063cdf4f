package org.pika.tests.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Texts that are kept as they were last accepted. {@code -Dpika.golden=update} accepts today's. */
public final class Golden {
    public static final Path FOLDER = Project.root().resolve("org.pika.tests/golden");

    private Golden() {}

    public static String expected(String name, String actual) throws IOException {
        return expected(FOLDER.resolve(name + ".txt"), actual);
    }

    public static String expected(Path file, String actual) throws IOException {
        if ("update".equals(System.getProperty("pika.golden"))) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, actual);
        }
        return Files.readString(file);
    }
}
