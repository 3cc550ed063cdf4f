package org.pika.lang.ide.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pika.lang.ide.api.Fold;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.text.LineBreaks;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.pika.Import;

/** Folds each function, local function, layout, type, run of imports and run of comments that takes more than a line. */
public final class Folds {
    private Folds() {}

    public static List<Fold> of(String text, List<SourceToken> tokens, List<DeclarationGroup> groups) {
        List<Fold> folds = new ArrayList<>();
        for (DeclarationGroup group : groups) {
            boolean imports = group.first(Import.class).isPresent();
            folds.add(new Fold(group.span(), imports ? Fold.Kind.IMPORTS : Fold.Kind.DECLARATION));
            group.localFunctions()
                    .forEach(local -> folds.add(new Fold(SyntaxNodes.span(local), Fold.Kind.DECLARATION)));
        }
        comments(text, tokens).forEach(span -> folds.add(new Fold(span, Fold.Kind.COMMENT)));
        return folds.stream()
                .filter(fold -> LineBreaks.count(text, fold.span()) > 0)
                .sorted(Comparator.comparingInt(fold -> fold.span().offset()))
                .toList();
    }

    /** The runs of comments on lines of their own that no blank line parts. */
    private static List<Span> comments(String text, List<SourceToken> tokens) {
        List<Span> runs = new ArrayList<>();
        int previousEnd = 0;
        for (SourceToken token : tokens) {
            if (token.isComment()) {
                int breaks = LineBreaks.count(
                        text, Span.between(previousEnd, token.span().offset()));
                int last = runs.size() - 1;
                if (last >= 0 && runs.get(last).end() == previousEnd && breaks <= 1) {
                    runs.set(
                            last,
                            Span.between(runs.get(last).offset(), token.span().end()));
                } else if (breaks > 0 || previousEnd == 0) {
                    runs.add(token.span());
                }
            }
            previousEnd = token.span().end();
        }
        return runs;
    }
}
