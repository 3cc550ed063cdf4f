package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.SourceTexts.LIST_TYPE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A test that works in a folder of its own. */
abstract class InFolder {
    static final String LISTS = LIST_TYPE + """
            %generate sum
            sum : List -> Int;
            sum Nil := 0;
            sum (Cons n rest) := n + sum rest;
            """;

    @TempDir
    Path folder;

    static String importing(String path) {
        return "import \"" + path + "\";\n%generate twice\ntwice : List -> Int;\ntwice list := 2 * sum list;\n";
    }

    Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    boolean exists(String name) {
        return Files.exists(folder.resolve(name));
    }

    List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    static void assertContains(String text, String part) {
        assertTrue(text.contains(part), () -> "no `" + part + "` in:\n" + text);
    }
}
