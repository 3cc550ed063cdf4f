package org.pika.lang.ide.incremental;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.SetMultimap;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.CheckedFile;
import org.pika.lang.front.Frontend;
import org.pika.lang.ide.analysis.Analyser;
import org.pika.lang.ide.analysis.SslAnalyser;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Checker;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ide.text.Skeleton;
import org.pika.lang.ide.text.WorkspaceFiles;
import org.pika.lang.stack.DeepStack;

/** Runs the ordinary front end on texts from which the {@link Omissions} are blanked, so that all positions stay. */
public final class IncrementalChecker implements Checker {
    private final Path file;

    /** It stays true of the texts that it was made from, so any one will do, and the latest saves the most. */
    private volatile Optional<Baseline> baseline = Optional.empty();

    public IncrementalChecker(Path file) {
        this.file = file;
    }

    @Override
    public Analysis analyse(Workspace workspace, BooleanSupplier cancelled) {
        return DeepStack.call(() -> WorkspaceFiles.isSsl(file)
                ? SslAnalyser.analyse(file, workspace.text(file).orElse(""))
                : new Analyser(file, workspace, cancelled)
                        .analyse(checked -> baseline = Baseline.of(checked).or(() -> baseline)));
    }

    @Override
    public List<Diagnostic> check(Workspace workspace) {
        return WorkspaceFiles.isSsl(file)
                ? List.of()
                : DeepStack.call(() -> List.copyOf(abridged(workspace).localDiagnostics()));
    }

    /** The file as a check reads it. */
    public CheckedFile abridged(Workspace workspace) {
        Map<Path, String> texts = new LinkedHashMap<>();
        List<Piece> omitted = baseline.map(known -> {
                    known.files().forEach(each -> workspace.text(each).ifPresent(text -> texts.put(each, text)));
                    return Omissions.since(known, new Pieces(texts));
                })
                .orElse(List.of());
        ListMultimap<Path, Span> blanks = ArrayListMultimap.create();
        SetMultimap<Path, String> defined = HashMultimap.create();
        for (Piece piece : omitted) {
            blanks.put(piece.spelling().file(), piece.span());
            defined.put(piece.spelling().file(), piece.owner());
        }
        texts.replaceAll((each, text) -> Skeleton.without(blanks.get(each), text));
        return new Frontend()
                .openAbridged(
                        file,
                        each -> texts.containsKey(each)
                                ? texts.get(each)
                                : workspace.sources().read(each),
                        defined::containsEntry);
    }
}
