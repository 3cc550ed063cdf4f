package org.pika.tests.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pika.lang.pika.Signature;
import org.pika.lang.source.LibraryModule;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Golden;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

class LibraryTest {
    private static final Path MANUAL = Project.root().resolve("docs/library.md");
    private static final String FIRST_MODULE = "\n## std/";

    @ParameterizedTest
    @EnumSource
    void aModuleHasNoMistakeAndPassesItsTests(LibraryModule module) {
        assertEquals(List.of(), LibraryEntry.checked(module).diagnostics());
        String report =
                Cli.pika("test", LibraryEntry.sourceOf(module)).assertSuccess().out();
        assertTrue(report.startsWith("passed") && report.endsWith(" 0 failed\n"), report);
    }

    @ParameterizedTest
    @EnumSource
    void eachFunctionSaysWhatItCosts(LibraryModule module) {
        for (LibraryEntry entry : LibraryEntry.of(module)) {
            assertTrue(entry.doc().contains(entry.declaration() instanceof Signature ? "O(" : "."), entry.text());
        }
    }

    @Test
    void theCOfEachFunctionAgreesWithTheMachine(@TempDir Path folder) throws IOException {
        SystemTool.GCC.require();
        Path file = Files.writeString(folder.resolve("all.pika"), LibraryInstances.program());
        Outcome outcome = Cli.pika("test", file, "--inputs", 12).assertSuccess();
        assertEquals("", outcome.err());
        assertTrue(outcome.out().endsWith(" passed, 0 failed\n"), outcome.out());
    }

    /** The page's introduction is written by hand, and the rest comes from the modules' comments. */
    @Test
    void theManualIsCurrent() throws IOException {
        String saved = Files.readString(MANUAL);
        StringBuilder page = new StringBuilder(saved.substring(0, saved.indexOf(FIRST_MODULE)));
        for (LibraryModule module : LibraryModule.values()) {
            page.append("\n## " + module + "\n\n");
            module.text()
                    .lines()
                    .takeWhile(line -> line.startsWith("--"))
                    .forEach(line -> page.append(line.substring(3) + "\n"));
            page.append("\n| name | meaning and cost |\n|---|---|\n");
            for (LibraryEntry entry : LibraryEntry.of(module)) {
                page.append("| `%s` | %s |\n".formatted(cell(entry.text()), cell(entry.doc())));
            }
        }
        assertEquals(Golden.expected(MANUAL, page.toString()), page.toString());
    }

    private static String cell(String text) {
        return text.replace("|", "\\|");
    }
}
