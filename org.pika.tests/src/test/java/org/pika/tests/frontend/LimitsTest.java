package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.frontend.Snippet.source;
import static org.pika.tests.support.SourceTexts.repeat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.source.Limits;

class LimitsTest {
    private static final String HEAD = "f : Int -> Int;\nf n := ";

    @ParameterizedTest
    @ValueSource(strings = {"(", "- ", "not ", "\\v -> ", "if ", "let v := ", "case "})
    void absurdNestingIsRefusedOnce(String opener) {
        assertEquals(List.of("nested-too-deeply"), codes(HEAD + opener.repeat(3 * Limits.NESTING) + "n;"));
    }

    @Test
    void nestingUpToTheLimitIsRead() {
        int depth = Limits.NESTING - 2;
        source(HEAD + "(".repeat(depth) + "n" + ")".repeat(depth) + ";").isClean();
    }

    @ParameterizedTest
    @ValueSource(strings = {"n + ", "let n := n in ", "if n > 0 then n else "})
    void chainsDoNotCountAsNesting(String link) {
        source(HEAD + link.repeat(2 * Limits.NESTING) + "n;").isClean();
    }

    @Test
    void endlessChain() {
        source(HEAD + "1+".repeat(Limits.CHAIN) + "«1;").reports("chain-too-long");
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
