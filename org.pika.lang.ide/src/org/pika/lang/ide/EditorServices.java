package org.pika.lang.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.pika.lang.front.formatting.SourceFormatter;
import org.pika.lang.ide.analysis.Analyser;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.GeneratedPlace;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Output;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ide.completion.Completer;
import org.pika.lang.ide.navigation.GeneratedPlaces;
import org.pika.lang.ide.navigation.ReferenceSearch;
import org.pika.lang.ide.navigation.Renamer;
import org.pika.lang.ide.text.FormatEdits;
import org.pika.lang.ide.text.LexicalHighlighter;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.source.FilePaths;
import org.pika.lang.stack.DeepStack;

/**
 * The one entry to the editor logic, for the workbench and the language server. Any thread may call it. A method
 * that takes {@code cancelled} throws {@link java.util.concurrent.CancellationException} soon after that turns true.
 */
public final class EditorServices {
    private EditorServices() {}

    /** Highlights comments, keywords, literals and operators without parsing: cheap enough for each keystroke. */
    public static List<Highlight> lexicalHighlights(String text) {
        return LexicalHighlighter.highlights(SourceTokens.of(text));
    }

    /** Parses, checks and translates a file, however broken its text is. */
    public static Analysis analyse(Path file, Workspace workspace, BooleanSupplier cancelled) {
        return DeepStack.call(new Analyser(absolute(file), workspace.sources(), cancelled)::analyse);
    }

    /** The proposals at the cursor that match what is typed there, best first. */
    public static List<Completion> complete(Path file, int offset, Workspace workspace) {
        String text = workspace.text(file).orElse("");
        return DeepStack.call(
                () -> Completer.complete(absolute(file), text, Math.min(offset, text.length()), workspace.sources()));
    }

    /** The mentions of the name at the cursor, in the file that declares it and in those that import it. */
    public static List<Occurrence> references(Path file, int offset, Workspace workspace, BooleanSupplier cancelled) {
        return DeepStack.call(() -> new ReferenceSearch(workspace, cancelled).references(absolute(file), offset));
    }

    /** Renames the name at the cursor everywhere, unless the new one is invalid, is taken or would capture another. */
    public static Rename rename(Path file, int offset, String newName, Workspace workspace, BooleanSupplier cancelled) {
        ReferenceSearch search = new ReferenceSearch(workspace, cancelled);
        return DeepStack.call(() -> Renamer.rename(search, absolute(file), offset, newName));
    }

    /** The edits that format a text; none if it does not parse. */
    public static List<Edit> format(String text) {
        return FormatEdits.between(text, SourceFormatter.format(text));
    }

    /** Where the instances of the function at the cursor stand in an output on disk; empty before the first build. */
    public static List<GeneratedPlace> generated(Analysis analysis, int offset, Output output) {
        return GeneratedPlaces.find(analysis.file(), analysis.instancesAt(offset), output);
    }

    private static Path absolute(Path file) {
        return FilePaths.absolute(file);
    }
}
