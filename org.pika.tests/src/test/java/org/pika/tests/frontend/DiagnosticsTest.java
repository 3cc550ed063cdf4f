package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.frontend.Snippet.bare;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.errors.Problem;
import org.pika.tests.support.Project;

class DiagnosticsTest {
    @Test
    void theManualListsExactlyTheCodes() throws IOException {
        List<String> codes = new ClassFileImporter()
                .importPackagesOf(Problem.class).stream()
                        .filter(type -> type.isAssignableTo(Problem.class) && !type.isInterface())
                        .map(type -> Problem.codeOf(type.reflect()))
                        .sorted()
                        .toList();
        List<String> listed = Pattern.compile("(?m)^\\| `([a-z-]+)` \\|")
                .matcher(Files.readString(Project.root().resolve("docs/errors.md")))
                .results()
                .map(row -> row.group(1))
                .sorted()
                .toList();
        assertEquals(codes, listed);
    }

    @Test
    void placeMessageLineCaretAndAdvice() {
        assertEquals("""
                memory/main.pika:2:8: error: unknown name `mod` [unknown-name]
                  2 | one := mod 3 2;
                    |        ^^^
                  help: the remainder is `a % b`
                """, render("one : Int;\none :=\tmod 3 2;", false));
    }

    @Test
    void aLongLineIsCutAroundTheCaret() {
        List<String> lines = render("one : Int;\none := " + "1 + ".repeat(99) + "true" + " + 1".repeat(99) + ";", false)
                .lines()
                .toList();
        assertTrue(lines.get(1).length() < 140, lines.get(1));
        assertEquals(lines.get(1).indexOf("true"), lines.get(2).indexOf('^'));
    }

    @Test
    void onlyColourSteersTheTerminal() {
        String source = "one : Itn; -- \u001b[2J";
        assertFalse(render(source, false).contains("\u001b"));
        assertEquals(render(source, false), render(source, true).replaceAll("\u001b\\[[\\d;]+m", ""));
        assertTrue(render(source, true).contains("\u001b[1;31merror:"));
    }

    @Test
    void aLongNameIsCutInTheWordsAndWholeInTheFix() {
        String name = "n".repeat(1000);
        String cut = "n".repeat(80) + "...";
        Diagnostic mismatch = bare(name + " : Int;\n" + name + " := true;")
                .open()
                .diagnostics()
                .get(0);
        assertEquals("expected `Int` as the result of `" + cut + "`, but found `Bool`", mismatch.message());
        bare("«" + name + " := 1;")
                .reports("missing-signature")
                .saying("`" + cut + " : Int;`")
                .isCuredByItsFix();
    }

    @Test
    void aLongListOfChoicesIsCut() {
        bare("data Key := A | B | C | D | E | F | G | H | I | J;\nkey : Key;\nkey := «Key;")
                .reports("unknown-name")
                .saying("`H` or 2 more?");
    }

    private static String render(String text, boolean colour) {
        Snippet snippet = bare(text);
        return new DiagnosticRenderer(snippet.sources(), colour)
                .render(snippet.open().diagnostics().get(0));
    }
}
