package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** Each program in the resources has a main program in C that checks it. */
class GeneratedCodeTest {
    private static final String SANITIZED = "-O1 -fsanitize=address,undefined -fno-sanitize-recover=all";
    private static final int ABORTED = 134;

    @TempDir
    static Path folder;

    private static Generated generated;

    @BeforeAll
    static void generate() {
        generated = Generated.fromResources(folder);
    }

    static Stream<Arguments> builds() {
        return Stream.of("recursion", "layouts", "scalars")
                .flatMap(program -> Stream.of(
                        Arguments.of(program, SystemTool.GCC, "-O0"),
                        Arguments.of(program, SystemTool.GCC, SANITIZED),
                        Arguments.of(program, SystemTool.GCC, "-O2"),
                        Arguments.of(program, SystemTool.GCC, "-O2 -flto -DPIKA_POOL"),
                        Arguments.of(program, SystemTool.CLANG, "-O2")));
    }

    @ParameterizedTest
    @MethodSource("builds")
    void computesWhatTheProgramMeans(String program, SystemTool compiler, String flags) {
        generated
                .run(compiler, flags, program + "_main.c", "lists.c", program + ".c")
                .assertSuccess();
    }

    @ParameterizedTest
    @ValueSource(strings = {"recursion.h", "layouts.h", "scalars.h"})
    void theHeaderIsCpp(String header) {
        String compiler = SystemTool.GXX.require();
        Processes.run(folder, compiler, "-xc++", "-Wall", "-Wextra", "-pedantic", "-Werror", "-fsyntax-only", header)
                .assertSuccess();
    }

    @Test
    void aTrapNamesItsLineAndAborts() {
        Outcome outcome =
                generated.run(SystemTool.GCC, "-O2", "trap_main.c", "lists.c").assertStatus(ABORTED);
        assertTrue(outcome.err().matches("lists\\.pika:\\d+: .*first.*\n"), outcome.err());
    }

    @Test
    void theAllocatorAndTheTrapCanBeReplaced() {
        generated
                .run(SystemTool.GCC, SANITIZED + " -include hooks.h", "hooks_main.c", "lists.c")
                .assertSuccess();
    }

    static Stream<Arguments> poolBuilds() {
        return Stream.of(
                Arguments.of(SystemTool.GCC, "-O1 -fsanitize=thread"),
                Arguments.of(SystemTool.GCC, SANITIZED),
                Arguments.of(SystemTool.CLANG, "-O2"),
                Arguments.of(SystemTool.GCC, "-O1 -fsanitize=thread -DPIKA_NO_POSIX"),
                Arguments.of(
                        SystemTool.CLANG, "-O1 -fsanitize=undefined -fno-sanitize-recover=all" + Generated.PLAIN_C));
    }

    @ParameterizedTest
    @MethodSource("poolBuilds")
    void thePoolIsSharedAmongFilesAndThreads(SystemTool compiler, String flags) {
        generated
                .run(compiler, flags + " -DPIKA_POOL", "pool_main.c", "lists.c", "layouts.c")
                .assertSuccess();
    }
}
