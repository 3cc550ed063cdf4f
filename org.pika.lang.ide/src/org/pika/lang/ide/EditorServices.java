package org.pika.lang.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.GeneratedPlace;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Output;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.api.Workspace;

/**
 * The one entry to the editor logic, for the workbench and the language server. Any thread may call it. A method
 * that takes {@code cancelled} throws {@link java.util.concurrent.CancellationException} soon after that turns true.
 */
public final class EditorServices {
    /** Highlights comments, keywords, literals and operators without parsing: cheap enough for each keystroke. */
    public static List<Highlight> lexicalHighlights(String text) {
        return List.of();
    }

    /** Parses, checks and translates a file, however broken its text is. */
    public Analysis analyse(Path file, Workspace workspace, BooleanSupplier cancelled) {
        throw new UnsupportedOperationException("needs the grammar");
    }

    /** The proposals at the cursor that match what is typed there, best first. */
    public List<Completion> complete(Path file, int offset, Workspace workspace) {
        throw new UnsupportedOperationException("needs the grammar");
    }

    /** The mentions of the name at the cursor, in the file that declares it and in those that import it. */
    public List<Occurrence> references(Path file, int offset, Workspace workspace, BooleanSupplier cancelled) {
        throw new UnsupportedOperationException("needs the grammar");
    }

    /** Renames the name at the cursor everywhere, unless the new one is invalid, is taken or would capture another. */
    public Rename rename(Path file, int offset, String newName, Workspace workspace, BooleanSupplier cancelled) {
        throw new UnsupportedOperationException("needs the grammar");
    }

    /** The edits that format a text; none if it does not parse. */
    public List<Edit> format(String text) {
        throw new UnsupportedOperationException("needs the grammar");
    }

    /** Where the instances of the function at the cursor stand in an output on disk; empty before the first build. */
    public List<GeneratedPlace> generated(Analysis analysis, int offset, Output output) {
        throw new UnsupportedOperationException("needs the grammar");
    }
}
