package org.pika.tests.compatibility;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Specifications, proofs and C that 0.1.0 wrote. */
class OldFilesTest extends FirstRelease {
    private static final String EARLIER = "came from an earlier release";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "programs/lists.sus",
                "programs/shapes.sus",
                "specifications/cells.sus",
                "specifications/pipeline.sus",
                "specifications/pile.syn"
            })
    void anOldProofReplaysWithEitherLineEndAndCanBeMadeAgain(String name) throws IOException {
        Path file = folder.resolve(name);
        String out = pika("verify", file).assertSuccess().out();
        assertTrue(out.contains(": verified ") && out.contains(EARLIER), out);

        String stem = name.substring(0, name.indexOf('.'));
        for (String each : List.of(name, stem + ".h", stem + ".c", stem + ".proof")) {
            edit(each, "\n", "\r\n");
        }
        pika("verify", file).assertSuccess();

        pika("synth", file).assertSuccess();
        assertFalse(pika("verify", file).assertSuccess().out().contains(EARLIER));
    }

    @ParameterizedTest
    @CsvSource({
        "lists.c, ->head, ->tail, lists.c is not the text",
        "lists.h, const Sll, Sll, lists.h is not the text",
        "lists.sus, Adds up, Sums, lists.sus is not the text",
        "lists.proof, Do not edit, Do edit, the proof has been edited",
        "lists.proof, Emp;, Trap;, the kernel refuses",
        "lists.proof, proof 1, proof 99, use a newer release"
    })
    void anEditOfAnOldFileIsNoticed(String name, String before, String after, String error) throws IOException {
        edit("programs/" + name, before, after);
        String err = pika("verify", folder.resolve("programs/lists.sus"))
                .assertStatus(1)
                .err();
        assertTrue(err.contains(error), err);
    }

    @Test
    void aSourceWithOldOutputsIsToldToRebuild() {
        Path source = folder.resolve("programs/shapes.pika");
        String err = pika("verify", source).assertStatus(1).err();
        assertTrue(err.contains(EARLIER) && err.contains("pika build") && !err.contains("edited"), err);
        pika("build", source).assertSuccess();
        pika("verify", source).assertSuccess();
    }

    private void edit(String name, String before, String after) throws IOException {
        String edited = read(name).replace(before, after);
        assertNotEquals(read(name), edited);
        Files.writeString(folder.resolve(name), edited);
    }
}
