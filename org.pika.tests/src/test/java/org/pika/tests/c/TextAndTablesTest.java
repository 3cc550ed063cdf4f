package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** Holds the library's strings and hash tables against independent ones. */
class TextAndTablesTest {
    private static final Path ARRAYS = Generated.RESOURCES.resolveSibling("arrays");

    @Test
    void floatsAreWrittenAndReadAsByTheCLibrary(@TempDir Path folder) {
        Generated.from(ARRAYS.resolve("numerals.pika"), folder)
                .compile(
                        SystemTool.GCC,
                        "-O1",
                        "numerals.c",
                        ARRAYS.resolve("numerals_main.c").toString(),
                        "-lm");
        Processes.run(folder, folder.resolve("a.out").toString()).assertSuccess();
    }

    @Test
    void aTableAgreesWithAMap() {
        SystemTool.GCC.require();
        String report = Cli.pika("test", ARRAYS.resolve("tables.pika"), "--inputs", 8)
                .assertSuccess()
                .out();
        assertFalse(report.contains("skipped"), report);
    }
}
