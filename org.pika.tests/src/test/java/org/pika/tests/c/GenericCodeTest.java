package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

class GenericCodeTest {
    private static final Path FOLDER = Project.root().resolve("org.pika.tests/src/test/resources/generic");
    private static final Path GENERIC = FOLDER.resolve("generic.pika");
    private static final Path UPDATES = FOLDER.resolve("updates.pika");

    @TempDir
    Path folder;

    @Test
    void theCAgreesWithTheMachineAndTheExamples() {
        SystemTool.GCC.require();
        String report = Cli.pika("test", GENERIC, UPDATES).assertSuccess().out();
        assertTrue(report.contains("compareTrees") && report.contains("reprice"), report);
    }

    @Test
    void anUpdateCopiesNoField() {
        String owned = Cli.pika("build", "--dump", "owned", UPDATES, "-o", folder)
                .assertSuccess()
                .out();
        String reprice = owned.substring(owned.indexOf("reprice("));
        assertTrue(reprice.contains("reuse"), reprice);
        assertFalse(reprice.contains("copy"), reprice);
    }

    @Test
    void anEqualityWithAConstantIsAMatch() {
        String core = Cli.pika("build", "--dump", "core", GENERIC, "-o", folder)
                .assertSuccess()
                .out();
        assertTrue(core.contains("(case found of { (Just (Point 0 0)) := true; _ := false; })"), core);
    }

    @Test
    void tuplesAndRecordsPrintAsTheyAreWritten() {
        String value = "(-1, Just (Point { x := -2, y := 3 }), Box { at := Point { x := 0, y := 0 }, wide := 1 })";
        assertEquals(
                value, Cli.pika("run", GENERIC, value).assertSuccess().out().strip());
    }
}
