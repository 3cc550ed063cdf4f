package org.pika.lang.ui.editor;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineContentCodeMining;
import org.eclipse.jface.text.codemining.LineEndCodeMining;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Hint;
import org.pika.lang.ui.live.LiveAnalysis;
import org.pika.lang.ui.preferences.Preferences;

/** Writes a word before each copy, conversion and reuse, and after the line the reason for those that cost time. */
final class MemoryHints extends AbstractCodeMiningProvider {
    private final LiveAnalysis analysis;

    MemoryHints(LiveAnalysis analysis) {
        this.analysis = analysis;
    }

    @Override
    public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
            ITextViewer viewer, IProgressMonitor monitor) {
        List<Hint> hints = analysis.current()
                .filter(current -> Preferences.store().getBoolean(Preferences.HINTS))
                .map(Analysis::hints)
                .orElse(List.of());
        List<ICodeMining> minings = new ArrayList<>();
        hints.forEach(hint -> minings.add(new Word(hint)));
        try {
            if (Preferences.store().getBoolean(Preferences.HINT_REASONS)) {
                minings.addAll(reasons(hints, viewer.getDocument()));
            }
            return CompletableFuture.completedFuture(minings);
        } catch (BadLocationException failure) {
            return CompletableFuture.failedFuture(failure);
        }
    }

    private List<Reason> reasons(List<Hint> hints, IDocument document) throws BadLocationException {
        Map<Integer, Set<String>> byLine = new TreeMap<>();
        for (Hint hint : hints) {
            if (hint.kind() != MemoryNote.Kind.REUSE) {
                byLine.computeIfAbsent(document.getLineOfOffset(hint.span().offset()), line -> new LinkedHashSet<>())
                        .addAll(hint.reasons());
            }
        }
        List<Reason> reasons = new ArrayList<>();
        for (Map.Entry<Integer, Set<String>> line : byLine.entrySet()) {
            reasons.add(new Reason(document, line.getKey(), String.join("; ", line.getValue())));
        }
        return reasons;
    }

    private final class Word extends LineContentCodeMining {
        Word(Hint hint) {
            super(new Position(hint.span().offset(), 1), MemoryHints.this);
            setLabel(hint.label() + " ");
        }
    }

    private final class Reason extends LineEndCodeMining {
        Reason(IDocument document, int line, String text) throws BadLocationException {
            super(document, line, MemoryHints.this);
            setLabel("  " + text.replace("`", ""));
        }
    }
}
