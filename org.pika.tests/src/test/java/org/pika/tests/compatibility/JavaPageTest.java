package org.pika.tests.compatibility;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;

class JavaPageTest extends FirstRelease {
    @Test
    void theCallerInTheManualCompilesAndPrintsAHeader() throws IOException {
        String page = Files.readString(Project.root().resolve("docs/java.md"));
        Files.writeString(folder.resolve("PrintHeader.java"), page.split("```.*\n")[1]);
        String out = Processes.run(folder, Cli.java("PrintHeader.java", "programs/lists.pika"))
                .assertSuccess()
                .out();
        assertTrue(out.contains("int64_t total(const Sll *list);"), out);
    }
}
