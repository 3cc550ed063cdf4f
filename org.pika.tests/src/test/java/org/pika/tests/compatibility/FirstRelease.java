package org.pika.tests.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Project;

/** A test that works on a copy of the files from Pika 0.1.0. */
abstract class FirstRelease {
    private static final String FIXTURES = "org.pika.tests/src/test/resources/compatibility/0.1.0";

    @TempDir
    Path folder;

    @BeforeEach
    void copyFixtures() throws IOException {
        for (Path file : Project.files(FIXTURES, "")) {
            Path copy = folder.resolve(Project.root().resolve(FIXTURES).relativize(file));
            if (Files.isRegularFile(file)) {
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }

    String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }
}
