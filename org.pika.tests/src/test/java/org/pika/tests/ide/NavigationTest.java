package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.core.Layout;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.api.Workspace;

class NavigationTest {
    private static final Path LISTS = Buffer.FOLDER.resolve("lists.pika");

    @Test
    void aDefinitionMayBeInAnImport() {
        assertEquals(
                Optional.of(new Place(LISTS, new Span(Buffer.LISTS.indexOf("sum :"), 3))),
                definition(Buffer.importing("f : Int;\nf := sum@ Nil;")));
    }

    @Test
    void anImportLeadsToItsFile() {
        Buffer buffer = Buffer.of("import \"li@sts.pika\";").with("lists.pika", "");
        assertEquals(Optional.of(new Place(LISTS, new Span(0, 0))), definition(buffer));
    }

    @Test
    void whatIsMissingLeadsNowhere() {
        assertEquals(Optional.empty(), definition(Buffer.of("import \"li@sts.pika\";")));
        assertEquals(Optional.empty(), definition(Buffer.of("f : Int;\nf := @g;")));
    }

    @Test
    void occurrencesRespectShadowing() {
        Buffer buffer = Buffer.of("f : Int -> Int;\nf @n := n + (let n := n in n);");
        assertEquals(
                List.of("18 true", "23 false", "37 false"),
                buffer.analyse().occurrences(buffer.cursor()).stream()
                        .map(each -> each.place().span().offset() + " " + each.declaration())
                        .toList());
    }

    @Test
    void referencesReachImportersThatAreNotOpen(@TempDir Path root) throws IOException {
        Path library = Files.writeString(root.resolve("one.pika"), "one : Int;\none := 1;");
        Files.createDirectories(root.resolve("app"));
        Files.writeString(root.resolve("app/two.pika"), "import \"../one.pika\";\ntwo : Int;\ntwo := one + one;");
        Files.writeString(root.resolve("other.pika"), "one : Int;\none := 11;");
        List<Occurrence> found =
                EditorServices.references(library, 0, new Workspace(Map.of(), List.of(root)), () -> false);
        assertEquals(
                List.of("one.pika", "one.pika", "two.pika", "two.pika"),
                found.stream()
                        .map(each -> each.place().file().getFileName().toString())
                        .toList());
    }

    @Test
    void theLayoutAtTheCursorIsTheOneNamedOrElseTheOneAround() {
        assertEquals("Dll", layout(Buffer.of(Buffer.LISTS.replace("Dll (Cons", "Dll (Co@ns"))));
        assertEquals("Sll", layout(Buffer.of(Buffer.LISTS.replace("sum Nil", "sum N@il"))));
        assertEquals("Word", layout(Buffer.of(Buffer.LISTS.replace("Minus |", "Minus @|"))));
        assertEquals("Dll", layout(Buffer.importing("%generate sum [D@ll] Int")));
        assertEquals("none", layout(Buffer.of(Buffer.LISTS.replace(":= 0", ":= @0"))));
    }

    @Test
    void layoutsOutliveAnErrorInAFunction() {
        assertEquals("Dll", layout(Buffer.importing("f : D@ll -> Int;\nf xs := true;")));
    }

    private static Optional<Place> definition(Buffer buffer) {
        return buffer.analyse().definition(buffer.cursor());
    }

    private static String layout(Buffer buffer) {
        return buffer.analyse().layoutAt(buffer.cursor()).map(Layout::name).orElse("none");
    }
}
