package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.editor.PikaEditor;

class TypingTest extends InWorkbench {
    private PikaEditor editor;

    @Test
    void bracketsAndQuotesCloseInCodeAndAreTypedOver() throws Exception {
        editor = open("typed.pika", "");
        assertEquals("f ([\"^\"])", typed("f ([\""));
        for (String whole : List.of("f (g [1, (2)]) \"a (\\\" b\" 'c' '(' x' y'';", "-- it's (so \"", "{- a -} f")) {
            assertEquals(whole + "^", typed(whole));
        }
        assertEquals("f ^", typed("f (\b"));
    }

    @Test
    void enterIndentsGuardsArmsAndContinuations() throws Exception {
        editor = open("typed.pika", "");
        for (String whole : List.of(
                "sign : Int -> Int;\nsign n\n  | n < 0 :=\n    -1;\n  | n == 0 := 0;\n  | otherwise := 1;\n%generate sign\n-- Done.\n",
                "data Light\n  := Off\n  | On;\n")) {
            assertEquals(whole + "^", typed(whole.replaceAll("\n *", "\r")));
        }
        assertEquals("f x :=\n  case x of {\n    0 := 1;\n    ^\n  }", typed("f x :=\rcase x of {\r0 := 1;\r"));
    }

    /** The text after these keys, with a caret at the cursor. */
    private String typed(String keys) {
        editor.document().set("");
        Ui.type(editor.viewer().getTextWidget(), keys);
        return new StringBuilder(editor.document().get())
                .insert(editor.cursor(), '^')
                .toString();
    }
}
