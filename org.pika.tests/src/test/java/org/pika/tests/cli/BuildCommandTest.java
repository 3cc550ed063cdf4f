package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.OutputWriter;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

class BuildCommandTest extends InFolder {
    @Test
    void writesTheSameMarkedBytesInAnyFolder() throws IOException {
        Path first = write("one/lists.pika", LISTS);
        write("a földer/deeper/lists.pika", LISTS);
        assertEquals(new Outcome(0, "", ""), pika("build", folder));
        for (OutputKind kind : OutputKind.values()) {
            String name = kind.fileName(first);
            assertTrue(OutputWriter.isGenerated(first.resolveSibling(name)), name);
            assertEquals(read("one/" + name), read("a földer/deeper/" + name));
        }
    }

    @Test
    void buildsImportsAndIncludesThemByRelativePath() throws IOException {
        write("my lib/lists.pika", LISTS);
        pika("build", write("app/twice.pika", importing("../my lib/lists.pika")))
                .assertSuccess();
        assertContains(read("app/twice.h"), "#include \"../my lib/lists.h\"");
        Processes.run(folder, SystemTool.GCC.require(), "-fsyntax-only", "app/twice.c", "my lib/lists.c")
                .assertSuccess();
    }

    @Test
    void anOutputFolderIsFlat() throws IOException {
        write("lib/lists.pika", LISTS);
        pika("build", write("app/twice.pika", importing("../lib/lists.pika")), "-o", folder.resolve("new/out"))
                .assertSuccess();
        assertContains(read("new/out/twice.h"), "#include \"lists.h\"");
        assertTrue(exists("new/out/lists.c"));
        assertFalse(exists("lib/lists.c"));
    }

    @Test
    void twoSourcesOfOneNameCannotShareAFolder() throws IOException {
        write("lib/lists.pika", LISTS);
        Path app = write("app/lists.pika", importing("../lib/lists.pika"));
        assertContains(
                pika("build", app, "-o", folder.resolve("out")).assertStatus(1).err(), "[output-clash]");
        assertFalse(exists("out"));
    }

    @Test
    void anImportThatCCannotNameIsRefused() throws IOException {
        write("what??/lists.pika", LISTS);
        assertContains(
                pika("build", write("twice.pika", importing("what??/lists.pika")))
                        .assertStatus(1)
                        .err(),
                "[unusable-path]");
    }

    @Test
    void aBadFileKeepsItsOutputsAndStopsNoOther() throws IOException {
        pika("build", write("a.pika", LISTS)).assertSuccess();
        String earlier = read("a.c");
        write("a.pika", LISTS + "oops");
        write("b.pika", LISTS);
        assertContains(pika("build", folder).assertStatus(1).err(), "a.pika:9:");
        assertEquals(earlier, read("a.c"));
        assertTrue(exists("b.c"));
    }

    @Test
    void anErrorInAnImportIsShownOnce() throws IOException {
        write("lists.pika", LISTS.replace("n + sum", "m + sum"));
        write("twice.pika", importing("lists.pika"));
        String err = pika("build", folder).assertStatus(1).err();
        assertEquals(
                1,
                err.lines()
                        .filter(line -> line.contains("lists.pika:8:22: error:"))
                        .count(),
                err);
    }

    @Test
    void anImportThatCannotBeWrittenHoldsBackItsImporter() throws IOException {
        write("lists.pika", LISTS);
        write("lists.h", "/* mine */\n");
        assertContains(
                pika("build", write("twice.pika", importing("lists.pika")))
                        .assertStatus(1)
                        .err(),
                "lists.h`");
        assertEquals(List.of("lists.h", "lists.pika", "twice.pika"), names());
    }

    @Test
    void hiddenFilesAndLinkedFoldersAreNotSearched() throws IOException {
        write("lists.pika", LISTS);
        write(".git/old.pika", "oops");
        write(".#lists.pika", "oops");
        Files.createSymbolicLink(folder.resolve("loop"), folder);
        pika("build", folder).assertSuccess();
    }

    @Test
    void aWriteThatRunsOutOfRoomChangesNothing() throws IOException {
        Path source = write("lists.pika", LISTS);
        pika("build", source).assertSuccess();
        List<String> names = names();
        String earlier = read("lists.sus");
        write("lists.pika", LISTS.replace(":= 0", ":= 1"));
        List<String> limited =
                new ArrayList<>(List.of(SystemTool.BASH.require(), "-c", "ulimit -f 2; exec \"$@\"", "-"));
        limited.addAll(Cli.command("build", source));
        assertContains(Processes.run(folder, limited).assertStatus(1).err(), "[cannot-write]");
        assertEquals(names, names());
        assertEquals(earlier, read("lists.sus"));
    }

    @Test
    void statisticsCountAllocationsAndCopiesThroughCalls() throws IOException {
        Path source = write("a.pika", LISTS + """
                %generate fresh := bump [Sll] Sll
                %generate here := bump [Sll[mutable]] Sll
                %generate push
                bump : List -> List;
                bump Nil := Nil;
                bump (Cons n rest) := Cons (n + 1) (bump rest);
                push : List -> List;
                push list := Cons 0 list;
                """);
        String table = pika("build", source, "--stats").assertSuccess().out().replaceAll(" +", " ");
        assertTrue(table.matches("(?s).*a.pika [1-9]\\d+ [1-9]\\d+ [\\d.]+ ms [\\d.]+ ms\n.*"), table);
        for (String row : List.of(": sum 0 0\n", ": fresh 1 0\n", ": here 0 0\n", ": push 1 1\n")) {
            assertContains(table, row);
        }
        assertTrue(
                table.matches("(?s).*\n[^\n]*a.pika:\\d+:\\d+: in `push`, this value is read-only, [^\n]*\n"), table);
    }

    @Test
    void theDependencyFileListsImportsAndIsAlwaysTouched() throws IOException {
        write("my lib/lists.pika", LISTS);
        Path app = write("twice.pika", importing("my lib/lists.pika"));
        Path rules = folder.resolve("pika.d");
        pika("build", app, "--depfile", rules).assertSuccess();
        assertContains(read("pika.d"), ": " + app + " " + folder + "/my\\ lib/lists.pika\n");
        Files.setLastModifiedTime(rules, FileTime.fromMillis(0));
        pika("build", app, "--depfile", rules).assertSuccess();
        assertTrue(Files.getLastModifiedTime(rules).compareTo(Files.getLastModifiedTime(app)) > 0);
    }
}
