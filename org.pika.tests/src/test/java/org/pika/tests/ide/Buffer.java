package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Workspace;

/** An unsaved file with a cursor, which its text marks with {@code $} or else {@code @}, and the other open files. */
record Buffer(Path file, String text, int cursor, Map<Path, String> others) {
    static final Path FOLDER = Path.of("/no/such/folder").toAbsolutePath();
    static final String LISTS = """
            -- A sequence of numbers.
            data List := Nil | Cons Int List;

            -- Singly linked.
            Sll : List >-> layout[x];
            Sll Nil := emp;
            Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;

            Dll : List >-> layout[x, prev];
            Dll Nil := emp;
            Dll (Cons head tail) := (x+2) :-> prev, x :-> head, (x+1) :-> tail, Dll tail [x];

            data Sign := Minus | Plus;

            Word : Sign >-> layout[x];
            Word Minus := x == -1;
            Word Plus := x == 1;

            -- Adds the numbers up.
            sum : List -> Int;
            sum Nil := 0;
            sum (Cons h t) := h + sum t;

            """;

    static Buffer of(String marked) {
        return at(FOLDER.resolve("main.pika"), marked);
    }

    static Buffer at(Path file, String marked) {
        String mark = marked.contains("$") ? "$" : "@";
        return new Buffer(file, marked.replace(mark, ""), Math.max(0, marked.indexOf(mark)), Map.of());
    }

    /** A file that imports {@link #LISTS}. */
    static Buffer importing(String marked) {
        return of("import \"lists.pika\";\n" + marked).with("lists.pika", LISTS);
    }

    Buffer with(String name, String other) {
        Map<Path, String> more = new HashMap<>(others);
        more.put(file.resolveSibling(name), other);
        return new Buffer(file, text, cursor, more);
    }

    Buffer withText(String changed) {
        return new Buffer(file, changed, 0, others);
    }

    Workspace workspace() {
        Map<Path, String> all = new HashMap<>(others);
        all.put(file, text);
        return new Workspace(all, List.of());
    }

    Analysis analyse() {
        return EditorServices.analyse(file, workspace(), () -> false);
    }

    List<String> codes() {
        return analyse().diagnostics().stream().map(Diagnostic::code).toList();
    }

    void assertClean() {
        assertEquals(List.of(), analyse().diagnostics(), text);
    }
}
