package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.lang.ide.api.Hint;

class HintTest {
    private static final String SAME = "same : List -> List;\nsame xs := @xs;\n";
    private static final String BUMP = """
            bump : List -> List;
            bump Nil := Nil;
            bump (Cons h t) := @Cons (h + 1) (bump t);
            """;

    @Test
    void aBorrowedValueInTheResultIsCopied() {
        assertEquals("copy", only(SAME + "%generate same [Sll] Sll").label());
    }

    @Test
    void anotherLayoutMeansAConversion() {
        Hint hint = only(SAME + "%generate same [Sll] Dll");
        assertEquals("convert", hint.label());
        assertEquals(List.of("in `same`, this value is laid out as `Sll` and needed as `Dll`"), hint.reasons());
    }

    @Test
    void aConsumedBlockIsReused() {
        assertEquals("reuse", only(BUMP + "%generate bump [Sll[mutable]] Sll").label());
    }

    @Test
    void instancesShareOneHintWithAReasonEach() {
        Hint hint = only(SAME + "%generate a := same [Sll] Sll\n%generate b := same [Dll] Dll");
        // C reaches the second through a wrapper, so the code that copies is no export.
        assertEquals(List.of("in `a`", "in `same`"), subjects(hint));
    }

    @Test
    void aReasonNamesTheFunctionAndNotItsInstance() {
        Hint hint = only("""
                append : List -> List -> List;
                append Nil ys := @ys;
                append (Cons h t) ys := Cons h (append t ys);
                twice : List -> List;
                twice xs := append xs xs;
                %generate one := twice [Sll] Sll
                %generate other := twice [Dll] Dll
                """);
        assertEquals(List.of("in `append`"), subjects(hint));
    }

    @Test
    void whatIsMovedOrBuiltAfreshHasNone() {
        assertEquals(
                List.of(),
                Buffer.importing(SAME + "%generate same [Sll[mutable]] Sll")
                        .analyse()
                        .hints());
        assertEquals(
                List.of(),
                Buffer.importing(BUMP + "%generate bump [Sll] Sll").analyse().hints());
    }

    private static List<String> subjects(Hint hint) {
        return hint.reasons().stream().map(reason -> reason.split(",")[0]).toList();
    }

    /** The one hint, which must stand at the cursor. */
    private static Hint only(String marked) {
        Buffer buffer = Buffer.importing(marked);
        List<Hint> hints = buffer.analyse().hints();
        assertEquals(
                List.of(buffer.cursor()),
                hints.stream().map(hint -> hint.span().offset()).toList());
        return hints.get(0);
    }
}
