package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.SourceTexts.LIST_TYPE;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.core.Program;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.CheckedFile;
import org.pika.lang.front.Frontend;
import org.pika.lang.front.resource.Places;
import org.pika.lang.source.Sources;

/** A few lines of source after a list type and its layout. {@code «} marks the place that a test is about. */
final class Snippet {
    static final Path FILE = Path.of("memory", "main.pika").toAbsolutePath();

    private final Map<Path, String> files = new HashMap<>();
    private Path markedFile;
    private int mark;
    private Diagnostic reported;

    static Snippet source(String text) {
        return bare(LIST_TYPE + text);
    }

    /** Without the list type. */
    static Snippet bare(String text) {
        return new Snippet().beside("main.pika", text);
    }

    Snippet beside(String name, String text) {
        Path file = FILE.resolveSibling(name);
        if (text.contains("«")) {
            markedFile = file;
            mark = text.indexOf('«');
        }
        files.put(file, text.replace("«", ""));
        return this;
    }

    Sources sources() {
        return file -> {
            if (!files.containsKey(file)) {
                throw new NoSuchFileException(file.toString());
            }
            return files.get(file);
        };
    }

    CheckedFile open() {
        return new Frontend().open(FILE, sources());
    }

    Program program() {
        CheckedFile checked = open();
        return checked.program().orElseThrow(() -> new AssertionError(checked.diagnostics()));
    }

    /** The innermost element of a kind that starts at the mark. */
    <T extends EObject> T marked(Class<T> kind) {
        return open().resource().index().all(kind).stream()
                .filter(element -> Places.of(element).offset() == mark)
                .reduce((outer, inner) -> inner)
                .orElseThrow();
    }

    void isClean() {
        assertEquals(List.of(), open().diagnostics());
        program();
    }

    /** There is exactly one diagnostic, which has this code and stands at the mark. */
    Snippet reports(String code) {
        List<Diagnostic> found = open().diagnostics();
        assertEquals(
                List.of(code + " at " + markedFile + ":" + mark),
                found.stream()
                        .map(each -> each.code() + " at " + each.position().file() + ":"
                                + each.position().offset())
                        .toList(),
                found::toString);
        reported = found.get(0);
        return this;
    }

    Snippet saying(String words) {
        String said = reported.message() + "\n" + reported.advice();
        assertTrue(said.contains(words), said);
        return this;
    }

    void isCuredByItsFix() {
        files.put(markedFile, reported.fixes().get(0).applyTo(files.get(markedFile)));
        assertEquals(List.of(), open().diagnostics(), files.get(markedFile));
    }
}
