package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.source.LibraryModule;

class LibraryEditingTest {
    private static final Buffer USE = Buffer.of("import \"std/basics\" as B;\nf : Int;\nf := B.sig@num 2;");

    @Test
    void aDefinitionOpensInAReadOnlyCopyThatHasNoErrors() throws IOException {
        Place place = USE.analyse().definition(USE.cursor()).orElseThrow();
        String text = Files.readString(place.file());
        assertEquals(LibraryModule.BASICS.text(), text);
        assertTrue(text.startsWith("signum :", place.span().offset()));
        assertFalse(Files.getPosixFilePermissions(place.file()).contains(PosixFilePermission.OWNER_WRITE));
        assertEquals(
                List.of(),
                EditorServices.analyse(place.file(), Workspace.NONE, () -> false)
                        .diagnostics());
        assertEquals(
                place.file(),
                USE.analyse().definition("import \"s".length()).orElseThrow().file());
    }

    @Test
    void aNameOfTheLibraryIsFoundInTheUsersFilesAndKeepsItsName() {
        assertEquals(
                List.of(USE.file()),
                EditorServices.references(USE.file(), USE.cursor(), USE.workspace(), () -> false).stream()
                        .map(occurrence -> occurrence.place().file())
                        .toList());
        assertEquals(
                new Rename.Refused("`signum` belongs to `std/basics`, which cannot be changed."),
                EditorServices.rename(USE.file(), USE.cursor(), "sign", USE.workspace(), () -> false));
    }

    @Test
    void anImportCompletesToAModule() {
        assertEquals(List.of("std/"), proposals("import \"st@"));
        assertEquals(List.of("basics"), proposals("import \"std/bas@"));
    }

    private static List<String> proposals(String marked) {
        Buffer buffer = Buffer.of(marked);
        return EditorServices.complete(buffer.file(), buffer.cursor(), buffer.workspace()).stream()
                .map(Completion::label)
                .toList();
    }
}
