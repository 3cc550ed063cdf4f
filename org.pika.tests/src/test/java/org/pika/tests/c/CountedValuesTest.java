package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** Counts are trusted, so these tests are all that stands behind them. */
class CountedValuesTest {
    private static final String SANITIZED = "-O1 -fsanitize=address,undefined -fno-sanitize-recover=all";

    private static final String BOX = """
            ssl 2;
            source "box.pika";
            data Box = Small(int) | Large(int);
            shared layout predicate B(loc x, Box #x) {
            | not (x == 0) => { #x == Small(n) ; [x, 2] ** x :-> 0 ** (x + 1) :-> n }
            | not (x == 0) => { #x == Large(n) ; [x, 2] ** x :-> 1 ** (x + 1) :-> n }
            }
            """;

    @TempDir
    static Path folder;

    private static Generated generated;

    @BeforeAll
    static void generate() {
        generated = Generated.from(Generated.RESOURCES.resolveSibling("counted"), folder);
    }

    static Stream<Arguments> builds() {
        return Stream.of(
                Arguments.of(SystemTool.GCC, SANITIZED),
                Arguments.of(SystemTool.GCC, SANITIZED + " -DPIKA_ATOMIC"),
                Arguments.of(SystemTool.GCC, "-O2"),
                Arguments.of(SystemTool.CLANG, "-O2"));
    }

    @ParameterizedTest
    @MethodSource("builds")
    void valuesShareBlocksAndFreeThemAll(SystemTool compiler, String flags) {
        generated
                .run(compiler, flags + " -include hooks.h", "../counted/values_main.c", "values.c")
                .assertSuccess();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-O1 -fsanitize=thread", "-O1 -fsanitize=thread -DPIKA_POOL", SANITIZED})
    void threadsShareValuesWithAtomicCounts(String flags) {
        generated
                .run(SystemTool.GCC, flags + " -DPIKA_ATOMIC", "../counted/threads_main.c", "values.c")
                .assertSuccess();
    }

    @Test
    void theHeaderIsCppAndCanBeIncludedTwice() throws IOException {
        Files.writeString(folder.resolve("twice.cpp"), "#include \"values.h\"\n#include \"values.h\"\n");
        String compiler = SystemTool.GXX.require();
        Processes.run(folder, compiler, "-Wall", "-Wextra", "-pedantic", "-Werror", "-fsyntax-only", "twice.cpp")
                .assertSuccess();
    }

    @Test
    void verifySaysThatCountsAreTrusted() {
        Outcome outcome = Cli.pika("verify", folder.resolve("values.sus")).assertSuccess();
        assertTrue(outcome.out().contains("left out: the counts of Ast, List, Set, Shelf;"), outcome.out());
    }

    @Test
    void anUnshareNeedsTheCopyAndTheFree(@TempDir Path own) throws IOException {
        assertRefused(own, "must derive its copy and its free", """
                function predicate clear(Box #x, Box #result) {
                | #x == Small(n) => { #result == Small(0) ; unshare x to y ** [y, 2] as B.Small ** (y + 1) :-> 0 ** out :-> y }
                | #x == Large(n) => { #result == #x ; out :-> x }
                }
                export void clear(loc x, result loc out) [Box #x, Box #result]
                  { B(x, #x) ** out :-> _ }
                  { clear(#x, #result) ; out :-> result ** B(result, #result) }
                { ?? }
                """);
    }

    @Test
    void halfAWordIsNoPlaceForANumber(@TempDir Path own) throws IOException {
        assertRefused(own, "can hold only a tag", """
                function predicate small(int n, Box #result) {
                | true => { #result == Small(n) ; [y, 2] as B.Small ** y :-> n ** y :-> 0 ** (y + 1) :-> n ** out :-> y }
                }
                export void small(int n, result loc out) [Box #result]
                  { out :-> _ }
                  { small(n, #result) ; out :-> result ** B(result, #result) }
                { ?? }
                """);
    }

    private static void assertRefused(Path own, String reason, String procedure) throws IOException {
        Outcome outcome = Cli.pika("synth", Files.writeString(own.resolve("box.sus"), BOX + procedure))
                .assertStatus(1);
        assertTrue(outcome.err().contains(reason), outcome.err());
    }
}
