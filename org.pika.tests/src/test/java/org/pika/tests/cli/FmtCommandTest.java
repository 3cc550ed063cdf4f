package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.support.Cli.pika;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.source.SourceLimits;
import org.pika.tests.support.Project;

class FmtCommandTest extends InFolder {
    private static final String UNTIDY = "-- café\nf:Int->Int;\nf n:=n+1;\n";
    private static final String TIDY = "-- café\nf : Int -> Int;\nf n := n + 1;\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void keepsEncodingAndLineEnds(String charset) throws IOException {
        Path file = Files.write(
                folder.resolve("a.pika"), UNTIDY.replace("\n", "\r\n").getBytes(charset));
        pika("fmt", file).assertSuccess();
        assertArrayEquals(TIDY.replace("\n", "\r\n").getBytes(charset), Files.readAllBytes(file));
    }

    @Test
    void checkListsWhatWouldChangeAndChangesNothing() throws IOException {
        Path untidy = write("a.pika", UNTIDY);
        write("b.pika", TIDY);
        assertEquals(
                untidy + "\n", pika("fmt", "--check", folder).assertStatus(1).out());
        assertEquals(UNTIDY, read("a.pika"));
    }

    @Test
    void aSyntaxErrorLeavesItsFileAndStopsNoOther() throws IOException {
        write("a.pika", UNTIDY + "g n := ;\n");
        write("b.pika", UNTIDY);
        assertContains(pika("fmt", folder).assertStatus(1).err(), "a.pika:4:");
        assertEquals(UNTIDY + "g n := ;\n", read("a.pika"));
        assertEquals(TIDY, read("b.pika"));
    }

    @Test
    void theExamplesAreFormatted() {
        pika("fmt", "--check", Project.root().resolve("examples")).assertSuccess();
    }

    @Test
    void aHugeFileIsRefusedWithItsLimit() throws IOException {
        Path huge = write("a.pika", " ".repeat(SourceLimits.FILE_BYTES + 1));
        assertContains(pika("fmt", huge).assertStatus(1).err(), "4 MiB");
    }
}
