package org.pika.tests.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** Programs, command lines, C callers and Java callers that were written against 0.1.0. */
class OldCallersTest extends FirstRelease {
    @ParameterizedTest
    @ValueSource(strings = {"-UPIKA_POOL", "-DPIKA_POOL"})
    void aCallerWithOldHeadersRunsWithTodaysC(String allocator) {
        Path out = folder.resolve("out");
        assertEquals(
                "",
                pika("build", folder.resolve("programs"), "-o", out)
                        .assertSuccess()
                        .err());
        pika("synth", folder.resolve("specifications/cells.sus"), "-o", out).assertSuccess();
        String compile = SystemTool.GCC.require()
                + " -std=c11 -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all " + allocator
                + " -iquote programs -iquote specifications caller.c out/lists.c out/shapes.c out/cells.c";
        Processes.run(folder, compile.split(" ")).assertSuccess();
        Processes.run(folder, folder.resolve("a.out").toString()).assertSuccess();
    }

    /** The linker keeps the pool of the file that comes first, and the other file's inlined code must work with it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-fsanitize=address,undefined programs/lists.c out/shapes.c",
                "-fsanitize=address,undefined out/shapes.c programs/lists.c",
                "-O2 -flto programs/shapes.c out/lists.c",
                "-O2 -flto out/lists.c programs/shapes.c"
            })
    void oldAndNewObjectFilesShareOnePool(String files) {
        pika("build", folder.resolve("programs"), "-o", folder.resolve("out")).assertSuccess();
        String compile = SystemTool.GCC.require()
                + " -std=c11 -Wall -Wextra -Werror -fno-sanitize-recover=all -DPIKA_POOL -pthread -iquote programs "
                + files + " pooled.c";
        Processes.run(folder, compile.split(" ")).assertSuccess();
        Processes.run(folder, folder.resolve("a.out").toString()).assertSuccess();
    }

    @Test
    void aJavaCallerCompilesAndPrintsWhatItDid() throws IOException {
        Files.writeString(folder.resolve("Caller.java"), read("Caller.java.txt"));
        assertEquals(
                read("Caller.out"),
                Processes.run(folder, Cli.java("Caller.java")).assertSuccess().out());
    }

    @Test
    void theJavaApiKeepsItsSignatures() throws Exception {
        List<String> lost = new ArrayList<>();
        Class<?> type = null;
        for (String line : read("api.txt").lines().toList()) {
            if (!line.startsWith(" ")) {
                type = Class.forName(line, false, getClass().getClassLoader());
                assertTrue(Modifier.isPublic(type.getModifiers()), line);
            } else if (!ApiSignatures.of(type).contains(line.strip())) {
                lost.add(type + ":" + line);
            }
        }
        assertEquals(List.of(), lost);
    }

    /** Each line has an exit status, a piece of the output, and the arguments. */
    @Test
    void commandLinesKeepTheirMeaning() throws IOException {
        for (String line : read("commands.txt").lines().toList()) {
            String[] parts = line.split("\\|");
            String arguments = parts[2].strip().replaceAll("(?<= )(programs|specifications|out|heap)\\b", "@$1");
            Outcome outcome = pika(List.of(arguments.split(" ")).stream()
                    .map(word -> word.replace("@", folder + "/"))
                    .toArray());
            assertEquals(Integer.parseInt(parts[0].strip()), outcome.status(), line + outcome);
            assertTrue(outcome.out().contains(parts[1].strip()), line + outcome);
        }
    }
}
