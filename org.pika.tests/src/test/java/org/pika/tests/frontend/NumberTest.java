package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.source;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.front.formatting.SourceFormatter;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;

class NumberTest {
    @ParameterizedTest
    @CsvSource({
        "0xFF, 255",
        "0xff_ff, 65535",
        "1_000, 1000",
        "007, 7",
        "0xFFFFFFFFFFFFFFFF, -1",
        "0x8000000000000000, -9223372036854775808",
        "0x00000000000000001, 1",
        "-0x10, -16",
        "-9_223_372_036_854_775_808, -9223372036854775808"
    })
    void aNumberHasOneValueWhereverItStands(String written, long value) {
        source("f : Int;\nf | " + written + " == " + value + " := 0;").isClean();
        source("f : Int -> Int;\nf (" + value + ") := 0;\n«f (" + written + ") := 1;\nf _ := 2;")
                .reports("unreachable");
        source("data T := A | B;\nL : T >-> layout[x];\nL A := x == " + value + ";\nL «B := x == " + written + ";")
                .reports("ambiguous-constructors");
    }

    @Test
    void anOffsetIsANumberToo() {
        source("data P := P Int Int;\nL : P >-> layout[x];\nL (P a b) := (x+0x10) :-> a, «(x+1_6) :-> b;")
                .reports("cell-overlap");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "xs", "xfg", "_", "_1a", "b1"})
    void aNameMayStillFollowADigit(String name) {
        source("f : Int -> Int -> Int;\nf 0" + name + " := 0;\nf _ " + name + " := "
                        + (name.equals("_") ? "0" : "f 0" + name) + ";")
                .isClean();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0x", "0xFG", "0XFF", "0b101", "1_", "1__0", "1e5", "10L"})
    void aMalformedNumberIsOneError(String word) {
        source("f : Int -> Int;\nf n := n + «" + word + ";")
                .reports("malformed-number")
                .saying("`" + word + "`");
        source("f : Int -> Int;\nf n := f «" + word + ";").reports("malformed-number");
        source("f : Int -> Int;\nf «" + word + " := 1;").reports("malformed-number");
        source("f : Int -> Int;\nf n := case n of { «" + word + " := 1 };").reports("malformed-number");
        source("data B := B Int;\nL : B >-> layout[x];\nL (B n) := (x+«" + word + ") :-> n;")
                .reports("malformed-number");
    }

    @Test
    void seventeenHexadecimalDigitsAreTooMany() {
        source("n : Int;\nn := «0x1_0000_0000_0000_0000;")
                .reports("literal-too-large")
                .saying("16 hexadecimal");
    }

    @Test
    void theFormatterAndTheEditorsKeepANumberWhole() {
        assertEquals("n := 0xFF + 1_000 + f 0 xs;\n", SourceFormatter.format("n:=0xFF+1_000+f 0xs;"));
        assertEquals(
                List.of(SourceToken.Kind.NUMBER, SourceToken.Kind.NUMBER),
                SourceTokens.of("0xFF 1_000").stream().map(SourceToken::kind).toList());
    }
}
