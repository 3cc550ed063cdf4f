package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.run.testing.CCompiler;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;

/** What Windows does otherwise, as far as it can be had without Windows. */
class OtherSystemsTest {
    private static final String SOURCE = """
            data Pixel := Pixel Int Int;

            Tight : Pixel >-> layout[x];
            Tight (Pixel red green) := x :-> red, (x+1) :-> green;

            -- Adds up a pair,
            -- and a text's length.
            %generate weigh [Tight, String] Int
            weigh : Pixel -> String -> Int;
            weigh pixel _ := apply (\\(Pixel red green) -> red + green) pixel;

            apply : (a -> b) -> a -> b;
            apply f x := f x;
            """;

    @TempDir
    Path folder;

    @Test
    void theLineEndsOfTheSystemAndOfTheSourceChangeNoOutput() throws IOException {
        Path unix = Files.createDirectory(folder.resolve("unix"));
        Path windows = Files.createDirectory(folder.resolve("windows"));
        Cli.pika("build", Files.writeString(unix.resolve("pixels.pika"), SOURCE))
                .assertSuccess();
        List<String> command = new ArrayList<>(
                Cli.command("build", Files.writeString(windows.resolve("pixels.pika"), SOURCE.replace("\n", "\r\n"))));
        command.add(1, "-Dline.separator=\r\n");
        Processes.run(folder, command).assertSuccess();

        for (String output : List.of("pixels.sus", "pixels.proof", "pixels.v", "pixels.h", "pixels.c")) {
            assertEquals(Files.readString(unix.resolve(output)), Files.readString(windows.resolve(output)), output);
        }
    }

    @Test
    void aCompilerMayLieInAFolderWithASpace() throws IOException {
        String compiler = Files.createFile(folder.resolve("my gcc.exe")).toString();
        assertEquals(List.of(compiler), CCompiler.words(compiler));
        assertEquals(List.of("gcc", "-m64"), CCompiler.words("gcc -m64"));
    }

    @Test
    void aNameThatTheSystemForbidsIsAWrongCall() {
        String message = Cli.pika("check", "a\0b").assertStatus(2).err();
        assertTrue(message.contains("no file can have the name"), message);
    }
}
