package org.pika.tests.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** What the library does to the file that imports it. */
class ImporterTest {
    private static final String TRAPS = """
            import "std/basics";
            import "std/list";
            import "std/map" as Map;
            %generate stop
            stop : Int -> Int;
            stop 0 := head (range 0 0);
            stop 1 := head (range 1 1);
            stop 2 := sum (map head [[1], []]);
            stop 3 := sum (map (\\n ->
              nth n (range 0 3)) (range 0 5));
            stop 4 := Map.at 2 (Map.fromList [(head [1], 1)]);
            stop 5 := 1 + length (trap "100% \\"wrong\\"??! \\u00e9");
            stop 6 := (if even 2 then trap "no function" else abs) 1;
            stop n := foldl mod 5 (map (\\i -> abs i)
              [3, n - 7]);
            """;

    private static final List<String> STOPS = List.of(
            "6: head of an empty list",
            "7: head of an empty list",
            "8: head of an empty list",
            "10: index out of range",
            "11: the map has no such key",
            "12: 100% \"wrong\"??! é",
            "13: no function",
            "14: division by zero");

    private static final String HISTORY = """
            import "std/basics";
            data List := Nil | Cons Int List;
            data History := Start | Undo List History;
            Sll : List >-> layout[x];
            Sll Nil := emp;
            Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;
            %%generate edit
            edit : Int -> List -> History;
            edit n state := if n <= 0 then Start else Undo (%s state) (edit (n - 1) (Cons n state));
            """;

    @TempDir
    Path folder;

    @Test
    void aTrapNamesTheCallersLineInCAndInTheMachine() throws IOException {
        Path file = write("a.pika", TRAPS);
        Cli.pika("build", file, "--strict").assertSuccess();
        write("main.c", """
                #include "a.h"
                #include <stdlib.h>
                int main(int count, char **words) { return (int)stop(atoi(words[count - 1])); }
                """);
        Processes.run(folder, SystemTool.GCC.require(), "-std=c11", "-Wall", "-Wextra", "-Werror", "a.c", "main.c")
                .assertSuccess();
        for (int i = 0; i < STOPS.size(); i++) {
            String[] stop = STOPS.get(i).split(": ");
            String inC = Processes.run(folder, folder.resolve("a.out").toString(), "" + i)
                    .err();
            assertTrue(inC.contains("a.pika:" + stop[0]) && inC.contains(stop[1]), inC);
            String inMachine =
                    Cli.pika("run", file, "stop " + i).assertStatus(1).err();
            assertTrue(inMachine.contains("a.pika:" + stop[0] + ":") && inMachine.contains(stop[1]), inMachine);
        }
    }

    @Test
    void theWorkBehindACheckIsSharedAndNothingElseIsAdded() throws IOException {
        Path file = write("a.pika", """
                import "std/list";
                import "std/heap" as Heap;
                %generate span := spread
                spread : List Int -> List Int -> Int;
                spread xs ys := last xs
                  - last ys;
                """);
        Cli.pika("build", file, "--depfile", folder.resolve("a.d")).assertSuccess();
        String c = Files.readString(folder.resolve("a.c"));
        assertEquals(
                1,
                c.lines()
                        .filter(line -> line.matches("static .*list_lastOr.*\\)"))
                        .count(),
                c);
        assertTrue(c.contains("a.pika:5") && c.contains("a.pika:6"), c);
        String withHeader = c + Files.readString(folder.resolve("a.h"));
        assertFalse(
                Pattern.compile("Heap|Maybe|Ordering|#include \"std")
                        .matcher(withHeader)
                        .find(),
                withHeader);
        assertFalse(Files.readString(folder.resolve("a.d")).contains("std/"));
        Cli.pika("verify", file).assertSuccess();
    }

    @Test
    void copySaysThatACopyIsMeant() throws IOException {
        String warning = Cli.pika("check", write("a.pika", HISTORY.formatted("id")))
                .assertSuccess()
                .err();
        assertTrue(warning.contains("a.pika:9:") && warning.contains("`copy` from `std/basics`"), warning);
        assertEquals(
                "",
                Cli.pika("test", write("a.pika", HISTORY.formatted("copy")))
                        .assertSuccess()
                        .err());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
