package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.GeneratedPlace;
import org.pika.lang.ide.api.Output;
import org.pika.lang.ide.api.Workspace;
import org.pika.tests.support.Cli;

class GeneratedPlacesTest {
    private static final String SOURCE = Buffer.LISTS + """
            bump : List -> List;
            bump Nil := Nil;
            bump (Cons h t) := Cons (h + 1) (bump t);
            %generate bump [Sll] Sll
            %generate bumpHere := bump [Sll[mutable]] Sll
            """;

    @TempDir
    Path folder;

    @Test
    void eachInstanceIsFoundAtItsDefinitionInEachOutput() throws IOException {
        Buffer buffer = built(SOURCE.replace("h + 1", "h + @1"));
        assertEquals(List.of("Sll *bump(", "Sll *bumpHere("), lines(buffer, Output.C));
        assertEquals(List.of("function predicate bump(", "function predicate bumpHere("), lines(buffer, Output.SSL));
        assertEquals(List.of("derive bump:", "derive bumpHere:"), lines(buffer, Output.DERIVATION));
    }

    @Test
    void anExportLeadsToItsOwnInstanceFirst() throws IOException {
        GeneratedPlace first =
                places(built(SOURCE.replace("bumpHere", "bump@Here")), Output.C).get(0);
        assertEquals("bumpHere", first.procedure());
        assertEquals("[Sll[mutable]] Sll", first.layouts());
    }

    @Test
    void thereIsNoPlaceBeforeABuildOrForWhatNoExportUses() throws IOException {
        assertEquals(List.of(), places(Buffer.of(SOURCE.replace("h + 1", "h + @1")), Output.C));
        assertEquals(List.of(), places(built(SOURCE.replace("sum t", "s@um t")), Output.C));
    }

    private Buffer built(String marked) throws IOException {
        Buffer buffer = Buffer.at(folder.resolve("bump.pika"), marked);
        Cli.pika("build", Files.writeString(buffer.file(), buffer.text())).assertSuccess();
        return buffer;
    }

    private static List<GeneratedPlace> places(Buffer buffer, Output output) {
        return EditorServices.generated(buffer.analyse(), buffer.cursor(), output);
    }

    /** Each line up to the character after the name. */
    private static List<String> lines(Buffer buffer, Output output) {
        return places(buffer, output).stream()
                .map(GeneratedPlace::place)
                .map(place -> {
                    String text = Workspace.NONE.text(place.file()).orElseThrow();
                    return text.substring(
                            text.lastIndexOf('\n', place.span().offset()) + 1,
                            place.span().end() + 1);
                })
                .toList();
    }
}
