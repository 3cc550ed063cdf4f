package org.pika.tests.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.core.Program;
import org.pika.lang.front.Frontend;
import org.pika.lang.run.testing.ExportTests;
import org.pika.lang.run.testing.Subject;
import org.pika.lang.run.testing.TestOptions;
import org.pika.lang.run.testing.TestResult;
import org.pika.lang.run.testing.TestedSignature;
import org.pika.lang.source.Sources;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** Puts C with known faults in the place of generated code. */
class FaultDetectionTest {
    private static final Map<String, TestResult> RESULTS = new HashMap<>();

    @BeforeAll
    static void testTheFaultyC() throws IOException {
        Path folder = Project.root().resolve("org.pika.tests/src/test/resources/testing");
        Program program = new Frontend()
                .load(folder.resolve("faulty.pika"), Sources.disk())
                .program()
                .orElseThrow();
        Map<String, String> files = Map.of("faulty.c", Files.readString(folder.resolve("faulty.c")));
        List<TestedSignature> entries =
                program.exports().stream().map(TestedSignature::of).toList();
        Set<String> symbols =
                Set.copyOf(entries.stream().map(TestedSignature::cName).toList());
        TestOptions options = new TestOptions(50, 1, 1, Map.of(), List.of(SystemTool.GCC.require()), () -> false);
        new ExportTests(new Subject(program, files, symbols, entries, Map.of()), options)
                .run(result -> RESULTS.put(result.name(), result));
    }

    @Test
    void soundCodePasses() {
        assertEquals(
                "passed  faulty.pika:10: sound: 50 inputs\n",
                RESULTS.get("sound").text());
        assertEquals(TestResult.Status.PASSED, RESULTS.get("soundCounted").status());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            wrongValue # (Cons 7 Nil) # returns Cons 6 Nil
            leaks # (Cons 0 Nil) # leaks 1 block
            shares # (Cons 0 Nil) # returns a value that shares a block with a read-only argument
            writesForAMoment # (Cons 0 Nil) # writes to a read-only argument
            freesArgument # (Cons 0 Nil) # frees a read-only argument
            wrongLink # (Cons 0 (Cons 0 Nil)) # returns a value with a wrong `prev` in cell 2 of a Dll
            usesAfterFree # (Cons 0 Nil) # is stopped by a sanitizer
            wrongSize # (Cons 0 Nil) # frees a block under another size
            traps # (Cons 0 Nil) # traps: no luck
            forgetsToCount # (Link 0 End) # leaves the count 1 in a Chain with 2 owners
            countsTwice # (Link 0 End) # leaves the count 3 in a Chain with 2 owners
            writesShared # (Link 0 End) # changes a counted value that its caller still owns
            freesShared # (Link 0 End) # frees or damages a counted value that its caller still owns
            spins # Nil # does not return
            """)
    void aFaultIsNamedWithTheSmallestInput(String export, String argument, String fault) {
        TestResult result = RESULTS.get(export);
        assertEquals(TestResult.Status.FAILED, result.status());
        assertTrue(result.detail().startsWith(export + " " + argument + "\n"), result.detail());
        assertTrue(result.detail().contains("\nthe C " + fault), result.detail());
    }
}
