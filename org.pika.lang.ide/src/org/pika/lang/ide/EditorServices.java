package org.pika.lang.ide;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.pika.lang.front.formatting.SourceFormatter;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.CallHint;
import org.pika.lang.ide.api.Checker;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Declared;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.FunctionUses;
import org.pika.lang.ide.api.GeneratedPlace;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Output;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ide.completion.CallHints;
import org.pika.lang.ide.completion.Completer;
import org.pika.lang.ide.incremental.IncrementalChecker;
import org.pika.lang.ide.navigation.CallSearch;
import org.pika.lang.ide.navigation.FileMoves;
import org.pika.lang.ide.navigation.GeneratedPlaces;
import org.pika.lang.ide.navigation.ReferenceSearch;
import org.pika.lang.ide.navigation.Renamer;
import org.pika.lang.ide.text.FormatEdits;
import org.pika.lang.ide.text.Keystrokes;
import org.pika.lang.ide.text.LexicalHighlighter;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.ide.text.WorkspaceFiles;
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

    /** Parses, checks and translates a file, however broken its text is. A file of SSL gets diagnostics, an outline and folds. */
    public static Analysis analyse(Path file, Workspace workspace, BooleanSupplier cancelled) {
        return checker(file).analyse(workspace, cancelled);
    }

    /** What an editor keeps for an open file, to have its diagnostics soon after each edit. */
    public static Checker checker(Path file) {
        return new IncrementalChecker(absolute(file));
    }

    /** The proposals at the cursor that match what is typed there, best first. */
    public static List<Completion> complete(Path file, int offset, Workspace workspace) {
        if (WorkspaceFiles.isSsl(file)) {
            return List.of();
        }
        String text = workspace.text(file).orElse("");
        return DeepStack.call(
                () -> Completer.complete(absolute(file), text, Math.min(offset, text.length()), workspace.sources()));
    }

    /** What the call around the cursor takes, even if it is only half written. */
    public static Optional<CallHint> callHint(Path file, int offset, Workspace workspace) {
        return workspace
                .text(file)
                .filter(text -> !WorkspaceFiles.isSsl(file))
                .flatMap(text -> DeepStack.call(() ->
                        CallHints.at(absolute(file), text, Math.min(offset, text.length()), workspace.sources())));
    }

    /** The mentions of the name at the cursor, in the file that declares it and in those that import it. */
    public static List<Occurrence> references(Path file, int offset, Workspace workspace, BooleanSupplier cancelled) {
        return DeepStack.call(() -> new ReferenceSearch(workspace, cancelled).references(absolute(file), offset));
    }

    /** Renames the name at the cursor everywhere, unless the new one is invalid, is taken or would capture another. */
    public static Rename rename(Path file, int offset, String newName, Workspace workspace, BooleanSupplier cancelled) {
        return rename(file, offset, newName, false, workspace, cancelled);
    }

    /** With {@code keepCName}, each export that is named after the function gets the old name as its own, by an insertion. */
    public static Rename rename(
            Path file, int offset, String newName, boolean keepCName, Workspace workspace, BooleanSupplier cancelled) {
        ReferenceSearch search = new ReferenceSearch(workspace, cancelled);
        return DeepStack.call(() -> Renamer.rename(search, absolute(file), offset, newName, keepCName));
    }

    /** Whether an export takes its C name from the function at the cursor, so that a plain rename would change that. */
    public static boolean namesExport(Path file, int offset, Workspace workspace, BooleanSupplier cancelled) {
        return DeepStack.call(() -> new ReferenceSearch(workspace, cancelled).namesExport(absolute(file), offset));
    }

    /** The edits that keep imports right when files or folders move from the keys to the values. Ask, and edit, before the move. */
    public static Map<Path, List<Edit>> moveFiles(
            Map<Path, Path> moves, Workspace workspace, BooleanSupplier cancelled) {
        Map<Path, Path> absolute = new HashMap<>();
        moves.forEach((from, to) -> absolute.put(absolute(from), absolute(to)));
        return new FileMoves(absolute, new ReferenceSearch(workspace, cancelled)).edits();
    }

    /** The workspace's declarations whose names have the letters of a query in order. The closest come first. */
    public static List<Declared> declarations(String query, Workspace workspace, BooleanSupplier cancelled) {
        return new ReferenceSearch(workspace, cancelled).declarations(query);
    }

    /** The top-level function that the cursor names, at its signature. */
    public static Optional<Declared> functionAt(Path file, int offset, Workspace workspace) {
        return DeepStack.call(
                () -> new CallSearch(new ReferenceSearch(workspace, () -> false)).functionAt(absolute(file), offset));
    }

    /** The functions, exports and tests that name the function at the cursor. */
    public static List<FunctionUses> callers(Path file, int offset, Workspace workspace, BooleanSupplier cancelled) {
        return DeepStack.call(
                () -> new CallSearch(new ReferenceSearch(workspace, cancelled)).callers(absolute(file), offset));
    }

    /** The functions that a function, an export or a test names. The offset is that of its {@link Declared#place}. */
    public static List<FunctionUses> callees(Path file, int offset, Workspace workspace, BooleanSupplier cancelled) {
        return DeepStack.call(
                () -> new CallSearch(new ReferenceSearch(workspace, cancelled)).callees(absolute(file), offset));
    }

    /** Whether what is typed after this text is code, and no part of a comment or a string. */
    public static boolean continuesAsCode(String before) {
        return Keystrokes.continuesAsCode(before);
    }

    /** The indentation of a new line after this text. */
    public static String indentAfter(String before) {
        return Keystrokes.indentAfter(before);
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
