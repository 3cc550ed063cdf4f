package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;

class RenameTest {
    @Test
    void aFunctionIsRenamedInItsFileAndInTheImporter() {
        Buffer buffer = Buffer.importing("f : Int;\nf := s@um Nil; -- sum\n%generate sum [Sll] Int");
        assertEquals(
                "import \"lists.pika\";\nf : Int;\nf := total Nil; -- sum\n%generate total [Sll] Int",
                renamed(buffer, "total", buffer.file()));
        assertEquals(
                Buffer.LISTS.replace("sum", "total"), renamed(buffer, "total", Buffer.FOLDER.resolve("lists.pika")));
    }

    @Test
    void aTypeAndAConstructorOfOneNameStayApart() {
        Buffer buffer = Buffer.of("data @P := P Int;\nf : P -> Int;\nf (P n) := n;");
        assertEquals("data Box := P Int;\nf : Box -> Int;\nf (P n) := n;", renamed(buffer, "Box", buffer.file()));
    }

    @Test
    void aLayoutParameterIsRenamedInAllEquations() {
        Buffer buffer = Buffer.of(Buffer.LISTS.replace("x, prev", "x, p@rev"));
        assertEquals(Buffer.LISTS.replace("prev", "back"), renamed(buffer, "back", buffer.file()));
    }

    @Test
    void harmlessShadowingIsAllowed() {
        Buffer buffer = Buffer.importing("f : Int -> Int;\nf @n := n;");
        assertTrue(renamed(buffer, "sum", buffer.file()).endsWith("f sum := sum;"));
    }

    @Test
    void anImporterBesideALoneFileIsFound(@TempDir Path folder) throws IOException {
        Path user = Files.writeString(folder.resolve("user.pika"), "import \"one.pika\";\n%generate one");
        Buffer buffer = Buffer.at(folder.resolve("one.pika"), "@one : Int;\none := 1;");
        assertEquals("import \"one.pika\";\n%generate unit", renamed(buffer, "unit", user));
    }

    @ParameterizedTest(name = "{0} to {1}")
    @CsvSource(delimiter = '#', textBlock = """
            f : Int -> Int; f @n := n;                       # let   # reserved word
            f : Int -> Int; f @n := n;                       # a b   # no name
            f : Int -> Int; f @n := n;                       # _     # no name
            f : Int -> Int; f @n := n;                       # N     # small letter
            data @T := A;                                    # t     # capital letter
            data @T := A;                                    # Sll   # main.pika:2
            data T := @A;                                    # Nil   # main.pika:2
            @f : Int; f := 1;                                # sum   # main.pika:2
            f : Int -> Int -> Int; f @a b := 1;              # b     # main.pika:2
            f : Int -> Int; f a := let @b := 1 in a + b;     # a     # something else
            f : Int -> Int; f @a := let b := 1 in a + b;     # b     # something else
            f : Int -> Int; f @a := sum Nil;                 # sum   # something else
            @g : Int; g := 1; f : Int -> Int; f a := g;      # a     # something else
            @g : Int; g := 1; f : Int; f := missing;         # missing # something else
            @g : Int; g := 1; f : Int; f := (+ g;            # h     # syntax error
            g : Int; g := @1;                                # h     # no declared name
            """)
    void refuses(String marked, String newName, String reason) {
        String given = assertInstanceOf(Rename.Refused.class, rename(Buffer.importing(marked), newName))
                .reason();
        assertTrue(given.contains(reason), given);
    }

    @Test
    void refusesANameThatOnlyAnImporterHasTaken() {
        Buffer buffer =
                Buffer.of("@one : Int;\none := 1;").with("user.pika", "import \"main.pika\";\ntwo : Int;\ntwo := 2;");
        String given =
                assertInstanceOf(Rename.Refused.class, rename(buffer, "two")).reason();
        assertTrue(given.contains("user.pika:"), given);
    }

    @Test
    void everyKindOfMentionFollowsItsName() {
        Buffer buffer = Buffer.of(Buffer.LISTS + """
        f : (Int -> Int) -> Dll -> Int;
        f g (Cons h _) | h > 0 := let y := h in (\\z -> g z) y;
        f g xs := case lower Sll xs of { Nil := 0; Cons a b := instantiate [Sll] Int sum b + a };
        %generate sum [Dll] Int
        %test sum (Cons 1 Nil) := 1;
        """);
        for (int index = 0; index < SourceTokens.of(buffer.text()).size(); index++) {
            SourceToken token = SourceTokens.of(buffer.text()).get(index);
            if (token.isName() && !token.text().contains("_")) {
                Buffer at =
                        new Buffer(buffer.file(), buffer.text(), token.span().offset(), Map.of());
                buffer = buffer.withText(renamed(at, token.text() + "_" + index, buffer.file()));
            }
        }
        buffer.assertClean();
        assertTrue(buffer.text().matches("(?s).*%test sum_\\d+ \\(Cons_\\d+ 1 Nil_\\d+\\).*"), buffer.text());
    }

    private static Rename rename(Buffer buffer, String newName) {
        return EditorServices.rename(buffer.file(), buffer.cursor(), newName, buffer.workspace(), () -> false);
    }

    private static String renamed(Buffer buffer, String newName, Path file) {
        Rename rename = rename(buffer, newName);
        List<Edit> edits = assertInstanceOf(Rename.Edits.class, rename, rename.toString())
                .byFile()
                .get(file);
        return Edit.apply(buffer.workspace().text(file).orElseThrow(), edits);
    }
}
