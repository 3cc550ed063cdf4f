package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.frontend.Snippet.source;
import static org.pika.tests.support.SourceTexts.repeat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.source.SourceDecoder;
import org.pika.lang.source.SourceLimits;

class LimitsTest {
    private static final String HEAD = "f : Int -> Int;\nf n := ";

    @ParameterizedTest
    @ValueSource(strings = {"(", "- ", "not ", "\\v -> ", "if ", "let v := ", "case "})
    void absurdNestingIsRefusedOnce(String opener) {
        assertEquals(List.of("nested-too-deeply"), codes(HEAD + opener.repeat(3 * SourceLimits.NESTING) + "n;"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "(#)",
                "1 + (#)",
                "f (#)",
                "-#",
                "if n > 0 then # else 1",
                "let v := # in v",
                "case n of { _ := # }",
                "addr (#)"
            })
    void nestingEndsExactlyAtTheLimit(String opener, String closer) {
        int depth = SourceLimits.NESTING / (opener.startsWith("addr") ? 2 : 1);
        String nested = (opener + " ").repeat(depth) + "n" + (" " + Objects.toString(closer, "")).repeat(depth);
        source(HEAD + nested + ";").isClean();
        assertEquals(List.of("nested-too-deeply"), codes(HEAD + "(" + nested + ");"));
    }

    @ParameterizedTest
    @CsvSource({"1 +, -1", "let v := 1 in, 0", "if true then 1 else, 1"})
    void aChainEndsExactlyAtTheLimit(String link, int uncounted) {
        String chain = (link + " ").repeat(SourceLimits.CHAIN + uncounted) + "n;";
        assertEquals(List.of(), codes(HEAD + chain));
        assertEquals(List.of("chain-too-long"), codes(HEAD + link + " " + chain));
    }

    @Test
    void offsetsEndExactlyAtTheLimit() {
        String layout = "data B := B Int;\nL : B >-> layout[x];\nL (B n) := (x+";
        source(layout + SourceLimits.CELL_OFFSET + ") :-> n;").isClean();
        source(layout + "«" + (SourceLimits.CELL_OFFSET + 1) + ") :-> n;").reports("cell-too-far");
        source(layout + "«0xFFFFFFFFFFFFFFFF) :-> n;").reports("cell-too-far");
    }

    @Test
    void aFileEndsExactlyAtTheLimit() throws IOException {
        byte[] spaces = " ".repeat(SourceLimits.FILE_BYTES + 1).getBytes(StandardCharsets.UTF_8);
        assertEquals(
                SourceLimits.FILE_BYTES,
                SourceDecoder.read(new ByteArrayInputStream(spaces, 0, SourceLimits.FILE_BYTES))
                        .length());
        assertThrows(IOException.class, () -> SourceDecoder.read(new ByteArrayInputStream(spaces)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"n + ", "let n := n in ", "if n > 0 then n else "})
    void chainsDoNotCountAsNesting(String link) {
        source(HEAD + link.repeat(2 * SourceLimits.NESTING) + "n;").isClean();
    }

    @Test
    void typesThatDoubleAreRefused() {
        String doubling = repeat(40, i -> "let v" + (i + 1) + " := \\g -> g v" + i + " v" + i + " in ");
        assertEquals(List.of("unbounded-type"), codes(HEAD + "let v0 := n in " + doubling + "n;"));
    }

    @Test
    void coverageGivesUpOnAnExponentialMatch() {
        int width = 40;
        String equations =
                repeat(width, row -> "f" + repeat(2 * width, i -> i % width == row ? " true" : " _") + " := 0;\n");
        assertTrue(source("f : " + "Bool -> ".repeat(2 * width) + "Int;\n" + equations)
                .open()
                .program()
                .isPresent());
    }

    @Test
    void aFileThatIsNotPikaGetsFewMessages() {
        assertEquals(25, codes("int main() { return 0; };\n".repeat(500)).size());
    }

    private static List<String> codes(String text) {
        return source(text).open().diagnostics().stream().map(Diagnostic::code).toList();
    }
}
