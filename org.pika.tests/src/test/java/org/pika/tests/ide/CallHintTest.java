package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.ide.EditorServices;

class CallHintTest {
    private static final String FOLD = "fold : (Int -> Int) -> Sign -> List -> Int;\n";

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            g := fold @                       # fold (Int -> Int)
            g := fold (\\n -> n)@             # fold (Int -> Int)
            g := fold (\\n -> n + @           # fold (Int -> Int)
            g := fold f @ Nil;                # fold Sign
            g := fold f Pl@us Nil;            # fold Sign
            g := fold f Plus (Cons 1 @        # Cons List
            g := fold f Plus (Cons 1@2 Nil);  # Cons Int
            g := fold f Plus (Co@             # fold List
            g := let go n := n + 1 in go @    # go Int
            fold f s (Cons @                  # Cons Int
            fold f @                          # fold Sign
            %test sum @                       # sum List
            g := sum Nil @                    # ''
            g := 1 + @                        # ''
            g := sum {- @ -}                  # ''
            """)
    void showsTheParameterAtTheCursor(String marked, String expected) {
        Buffer buffer = Buffer.importing(FOLD + "g : Int;\n" + marked + "\n");
        assertEquals(
                expected,
                EditorServices.callHint(buffer.file(), buffer.cursor(), buffer.workspace())
                        .map(hint -> hint.label().split(" ")[0] + " "
                                + hint.parameters().get(hint.active()).in(hint.label()))
                        .orElse(""));
    }
}
