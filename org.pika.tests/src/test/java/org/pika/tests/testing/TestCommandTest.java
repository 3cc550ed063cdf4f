package org.pika.tests.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.run.testing.TestOptions;
import org.pika.lang.run.testing.TestRunner;
import org.pika.lang.source.Sources;
import org.pika.tests.support.SystemTool;

class TestCommandTest {
    private static final String LISTS = """
            data List := Nil | Cons Int List;
            Sll : List >-> layout[x];
            Sll Nil := emp;
            Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;
            map : (Int -> Int) -> List -> List;
            map f Nil := Nil;
            map f (Cons h t) := Cons (f h) (map f t);
            """;

    @TempDir
    Path folder;

    @Test
    void reportsEachExpectation() throws IOException {
        Path file = write("a.pika", """
                %test 1 + 1 := 2;
                %test 1 + 1 := 3;
                %test 1 / 0 := 0;
                %test spin 0 := 0;
                %test hash 1 := 31;
                spin : Int -> Int;
                spin n := spin n;
                hash : Int -> Int;
                """);
        assertEquals(
                """
                passed  a.pika:1: %test
                FAILED  a.pika:2: %test
                          expected 3
                          found    2
                FAILED  a.pika:3: %test: division by zero at a.pika:3
                FAILED  a.pika:4: %test: stopped after 500 steps at a.pika:7
                passed  a.pika:5: %test
                2 passed, 3 failed
                """,
                pika("test", file, "--steps", "500", "--stand-in", "hash=\\n -> n * 31")
                        .assertStatus(1)
                        .out());
        assertTrue(pika("test", file, "--steps", "500").out().endsWith("1 passed, 3 failed, 1 skipped\n"));
    }

    @Test
    void callsEveryKindOfExportAndWritesNothing() throws IOException {
        SystemTool.GCC.require();
        Files.createDirectory(folder.resolve("my lib"));
        write("my lib/lists.pika", LISTS);
        Path file = write("a.pika", """
                import "my lib/lists.pika";
                %generate map [Int -> Int, Sll[mutable]] Sll
                %generate mmap [Ptr Int, Ptr Bool] (Ptr Int)
                %generate mixed
                %generate first
                mmap : Int -> Bool -> Int;
                mmap n b := if b then scaled n else n;
                scaled : Ptr Int -> Ptr Int;
                shuffle : List -> Bool -> List;
                mixed : List -> List;
                mixed xs := shuffle (map scaled (shuffle xs true)) false;
                first : List -> Int;
                first (Cons h _) := h;
                """);
        String out = pika("test", file).assertSuccess().out();
        assertTrue(out.contains("a.pika:2: map: 100 inputs") && out.contains("a.pika:4: mixed: 100 inputs"), out);
        assertTrue(out.contains("that trap, such as `first Nil`") && out.endsWith("4 passed, 0 failed\n"), out);
        try (Stream<Path> files = Files.walk(folder)) {
            assertEquals(2, files.filter(Files::isRegularFile).count());
        }
    }

    @Test
    void saysWhenThereIsNoCCompiler() throws IOException {
        Path file = write("a.pika", LISTS + "%generate map\n");
        TestOptions options = new TestOptions(10, 1, 100, Map.of(), List.of("no-such-compiler"), () -> false);
        var results = new TestRunner(Sources.disk(), options)
                .run(file, result -> {})
                .value()
                .orElseThrow();
        assertEquals("0 passed, 0 failed, 1 skipped", TestRunner.summary(results));
        assertEquals(
                "no C compiler works (tried no-such-compiler)", results.get(0).summary());
    }

    @Test
    void aRunCanBeCancelled() throws IOException {
        Path file = write("a.pika", "%test 1 := 1;\n%test spin 0 := 0;\nspin : Int -> Int;\nspin n := spin n;\n");
        AtomicBoolean cancelled = new AtomicBoolean();
        TestRunner runner = new TestRunner(Sources.disk(), TestOptions.usual(cancelled::get));
        assertThrows(CancellationException.class, () -> runner.run(file, result -> cancelled.set(true)));
    }

    @Test
    void aWrongFileIsNotTested() throws IOException {
        var outcome = pika("test", write("a.pika", "%test 1 := true;\n")).assertStatus(1);
        assertEquals("", outcome.out());
        assertTrue(outcome.err().contains("a.pika:1:12: error:"), outcome.err());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
