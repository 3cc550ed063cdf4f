package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.QuickFix;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.api.Workspace;

/** The services that keep files and their C callers working together. */
class AcrossFilesTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            g : Int; g := @size "a";              # std/array
            g : Int; g := @Array.size "a";        # std/array
            g : @Maybe Int -> Int; g m := 1;      # std/maybe
            g : @Sign -> Int; g s := 1;           # lists.pika
            g : Int; g := case @[1] of { _ := 1 }; # lists.pika
            """)
    void anImportIsOfferedAndCures(String marked, String path) {
        Buffer buffer = Buffer.of("-- A file.\n\n-- Its function.\n" + marked).with("lists.pika", Buffer.LISTS);
        QuickFix fix = imports(buffer).get(0);
        String text = Edit.apply(buffer.text(), fix.edits());
        assertTrue(text.startsWith("-- A file.\n\nimport \"" + path + "\""), text);
        buffer.withText(text).assertClean();
    }

    @Test
    void noImportIsOfferedThatWouldCloseACycle() {
        assertEquals(
                List.of(),
                imports(Buffer.of("g : Int; g := @other;").with("user.pika", "import \"main.pika\"; other : Int;")));
    }

    private static List<QuickFix> imports(Buffer buffer) {
        return buffer.analyse().quickFixes(new Span(buffer.cursor(), 0)).stream()
                .filter(fix -> fix.title().contains("import"))
                .toList();
    }

    @Test
    void importsFollowAMovedFileOrFolder(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("lib"));
        Path main = Files.writeString(folder.resolve("main.pika"), "import \"lib/a.pika\" as A; import \"std/list\";");
        Path a = Files.writeString(folder.resolve("lib/a.pika"), "import \"b.pika\"; import \"../base.pika\";");
        Files.writeString(folder.resolve("lib/b.pika"), "");
        Files.writeString(folder.resolve("base.pika"), "");
        Workspace workspace = new Workspace(Map.of(), List.of(folder));

        var edits = EditorServices.moveFiles(
                Map.of(folder.resolve("lib"), folder.resolve("new/deep")), workspace, () -> false);
        assertEquals(
                "import \"new/deep/a.pika\" as A; import \"std/list\";",
                Edit.apply(Files.readString(main), edits.get(main)));
        assertEquals("import \"b.pika\"; import \"../../base.pika\";", Edit.apply(Files.readString(a), edits.get(a)));

        edits = EditorServices.moveFiles(Map.of(a, folder.resolve("c.pika")), workspace, () -> false);
        assertEquals("import \"lib/b.pika\"; import \"base.pika\";", Edit.apply(Files.readString(a), edits.get(a)));
        assertEquals(Set.of(main, a), edits.keySet());
    }

    @Test
    void aRenamedFunctionCanKeepItsCName() {
        Buffer buffer = Buffer.importing("%generate s@um [Sll] Int\n%generate both := sum [Dll] Int\n");
        assertTrue(EditorServices.namesExport(buffer.file(), buffer.cursor(), buffer.workspace(), () -> false));
        Rename rename =
                EditorServices.rename(buffer.file(), buffer.cursor(), "total", true, buffer.workspace(), () -> false);
        assertEquals(
                Buffer.importing("%generate sum := total [Sll] Int\n%generate both := total [Dll] Int\n")
                        .text(),
                Edit.apply(buffer.text(), ((Rename.Edits) rename).byFile().get(buffer.file())));

        Buffer named = Buffer.importing("%generate both := s@um [Dll] Int\n");
        assertFalse(EditorServices.namesExport(named.file(), named.cursor(), named.workspace(), () -> false));
    }

    @Test
    void sslHasErrorsAndKeepsItsOutlineWhenBroken() {
        String ssl = new PikaCompiler(file -> Buffer.LISTS + "%generate sum [Sll] Int")
                .compile(Path.of("a.pika"), Destination.BESIDE_SOURCES)
                .value()
                .orElseThrow()
                .texts()
                .get(OutputKind.SSL);
        Buffer buffer = Buffer.at(Buffer.FOLDER.resolve("a.sus"), "").withText(ssl);
        buffer.assertClean();

        String broken = ssl.replace("\n", "\r\n").replaceFirst(":->", "oops");
        Analysis analysis = buffer.withText(broken).analyse();
        assertEquals("oops", Span.of(analysis.diagnostics().get(0).position()).in(broken));
        List<String> outline = analysis.outline().stream()
                .map(node -> node.kind() + " " + node.selection().in(broken))
                .toList();
        assertTrue(
                outline.containsAll(List.of("TYPE List", "LAYOUT Sll", "FUNCTION sum", "EXPORT sum")),
                outline.toString());
    }

    @Test
    void aHandWrittenSpecificationIsCheckedWithoutASearch() {
        Buffer buffer = Buffer.at(Buffer.FOLDER.resolve("a.sus"), "void f(loc x)\n{ x :-> 1 }\n{ x :-> 2 }\n{ ?? }\n");
        buffer.assertClean();
        assertEquals(
                List.of("bad-specification"),
                buffer.withText(buffer.text().replace("x :-> 2", "missing(x)")).codes());
    }
}
