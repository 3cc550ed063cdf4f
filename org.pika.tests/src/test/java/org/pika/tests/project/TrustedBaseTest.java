package org.pika.tests.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pika.tests.support.Golden;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

class TrustedBaseTest {
    private static final String HEAD = "| part | lines |\n|---|--:|\n";

    /** The script fails on an entry that names no file. The page rounds, so that most changes leave it as it is. */
    @Test
    void theListNamesFilesAndThePageHasTheirLines() throws IOException {
        String rows = Processes.run(Project.root(), SystemTool.BASH.require(), ".ci/trusted")
                .assertSuccess()
                .out()
                .lines()
                .map(line -> line.strip().split(" +", 2))
                .map(row -> String.format(
                        Locale.ROOT, "| %s | %,d |\n", row[1], Math.round(Integer.parseInt(row[0]) / 100.0) * 100))
                .collect(Collectors.joining());
        Path page = Project.root().resolve("docs/proofs.md");
        String text = Files.readString(page);
        assertTrue(text.contains(HEAD), "the page has no table of lines");
        int start = text.indexOf(HEAD) + HEAD.length();
        String current = text.substring(0, start) + rows + text.substring(text.indexOf("\n\n", start) + 1);
        assertEquals(Golden.expected(page, current), current, "accept the new counts with -Dpika.golden=update");
    }
}
