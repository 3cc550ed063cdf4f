package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.text.FormatEdits;

class FormatTest {
    @Test
    void onlyTheSpaceBetweenTokensIsEdited() {
        String text = "f:Int->Int;\nf   n:=n + 1;\n";
        List<Edit> edits = EditorServices.format(text);
        assertEquals("f : Int -> Int;\nf n := n + 1;\n", Edit.apply(text, edits));
        assertTrue(edits.stream().allMatch(edit -> edit.span().in(text).isBlank()));
    }

    @Test
    void aListOfLayoutsClosesOnTheLineOfItsLast() {
        String text = "%generate f [L\n] R\n%generate g [\n  L\n] R\n";
        assertEquals("%generate f [L] R\n%generate g [\n  L\n] R\n", Edit.apply(text, EditorServices.format(text)));
    }

    @Test
    void formattedAndBrokenTextsAreLeftAlone() {
        assertEquals(List.of(), EditorServices.format("f : Int;\nf := 1;\n"));
        assertEquals(List.of(), EditorServices.format("f:Int;\nf:=(1"));
    }

    @ParameterizedTest
    @CsvSource({"'a ; ; b', 'a; b'", "'a b', 'a ; b'", "'a -- x  ', 'a -- x'", "'', 'a'", "'a b', ''"})
    void theEditsGiveTheFormattedTextEvenIfTokensChange(String original, String formatted) {
        assertEquals(formatted, Edit.apply(original, FormatEdits.between(original, formatted)));
    }
}
