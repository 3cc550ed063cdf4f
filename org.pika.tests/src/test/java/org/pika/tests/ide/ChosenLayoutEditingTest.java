package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.run.machine.picture.LayoutPicture;

/** What the editors know of types without a layout, and of {@code layout shared}. */
class ChosenLayoutEditingTest {
    private static final String TYPES = """
            data Set := Empty | Node Set Int Set;
            data Term := Lit Int | Neg Term;
            Terms : Term >-> layout shared;
            data Box := Box Set;
            Boxed : Box >-> layout[x];
            Boxed (Box s) := x :-> s, Set s;
            size : Set -> Int;
            size _ := 0;
            """;

    private static List<String> labels(String marked) {
        Buffer buffer = Buffer.of(marked);
        return EditorServices.complete(buffer.file(), buffer.cursor(), buffer.workspace()).stream()
                .map(Completion::label)
                .toList();
    }

    private static List<String> hover(String word) {
        return Buffer.of(TYPES)
                .analyse()
                .hover(TYPES.indexOf(word))
                .orElseThrow()
                .paragraphs();
    }

    @Test
    void completion() {
        assertEquals(List.of("shared"), labels(TYPES + "S : Set >-> layout s@"));
        assertEquals(
                List.of("layout", "layout shared;", "layout packed;", "layout packed arena;"),
                labels(TYPES + "S : Set >-> @"));
        assertEquals(List.of("Set"), labels(TYPES + "%generate size [@"));
        assertEquals(List.of("Set"), labels(TYPES + "f : Set -> Set;\nf s := lower @ s;"));
        assertEquals(List.of("x", "Set"), labels(TYPES.replace("Set s;", "@;")));
        assertEquals(List.of(), labels(TYPES + "Ter@"));
    }

    @Test
    void hoversGiveTheSizeInC() {
        assertEquals(
                List.of("Has no layout, so the compiler chooses. Each block is counted, and has 32 bytes."),
                hover("Set s;"));
        assertEquals(List.of("Each block is counted, and has 16 bytes."), hover("Terms"));
    }

    @Test
    void theOutlineAndTheMemoryViewShowBoth() {
        Analysis analysis = Buffer.of(TYPES).analyse();
        assertEquals("implicit layout", analysis.outline().get(0).detail());
        assertEquals("shared", analysis.outline().get(1).children().get(2).detail());
        assertEquals(
                List.of("Set", "Terms"),
                Stream.of("Node", "Neg")
                        .map(word -> analysis.layoutAt(TYPES.indexOf(word))
                                .orElseThrow()
                                .name())
                        .toList());
        assertEquals(
                List.of(
                        "bytes 0-3 count:owners",
                        "bytes 4-7 tag:0",
                        "bytes 8-15 value:Int",
                        "bytes 0-3 count:owners",
                        "bytes 4-7 tag:1",
                        "bytes 8-15 next:"),
                LayoutPicture.of(analysis.layouts().get("Terms"), analysis.layouts()).boxes().stream()
                        .flatMap(box -> box.cells().stream())
                        .map(cell -> cell.label() + ":" + cell.text())
                        .toList());
    }

    @Test
    void sharedIsAKeywordOnlyAfterLayout() {
        String text = TYPES + "shared : Int;\nshared := 1;";
        assertEquals(
                List.of(Highlight.Style.KEYWORD, Highlight.Style.FUNCTION, Highlight.Style.FUNCTION),
                Buffer.of(text).analyse().highlights().stream()
                        .filter(each -> each.span().in(text).equals("shared"))
                        .map(Highlight::style)
                        .toList());
    }

    @Test
    void renamingATypeRenamesItAsALayoutToo() {
        Buffer buffer = Buffer.of(TYPES + "%generate size [@Set[mutable]] Int");
        Rename.Edits edits = (Rename.Edits)
                EditorServices.rename(buffer.file(), buffer.cursor(), "Tree", buffer.workspace(), () -> false);
        assertEquals(
                buffer.text().replace("Set", "Tree"),
                Edit.apply(buffer.text(), edits.byFile().get(buffer.file())));
    }

    @Test
    void formatting() {
        String text = TYPES.replace(" >-> layout shared;", ">->layout   shared ;");
        assertEquals(TYPES, Edit.apply(text, EditorServices.format(text)));
    }
}
