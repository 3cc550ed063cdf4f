package org.pika.lang.ide.lsp;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.pika.lang.ide.api.CallHint;
import org.pika.lang.ide.api.Fold;
import org.pika.lang.ide.api.Hint;
import org.pika.lang.ide.api.Hover;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Span;

/** The small conversions from the services' records to the protocol's. */
final class ProtocolValues {
    private ProtocolValues() {}

    static Diagnostic diagnostic(org.pika.lang.errors.Diagnostic found, LinePositions lines) {
        return new Diagnostic(
                lines.range(Span.of(found.position())),
                found.advice().isEmpty() ? found.message() : found.message() + "\n" + found.advice(),
                found.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                "pika",
                found.code());
    }

    static org.eclipse.lsp4j.Hover hover(Hover hover, LinePositions lines, ClientFeatures features) {
        boolean markdown = features.markdownHovers();
        String code = markdown ? "```pika\n" + hover.code() + "\n```" : hover.code();
        String text = hover.paragraphs().stream()
                .map(paragraph -> "\n\n" + paragraph)
                .collect(Collectors.joining("", code, ""));
        return new org.eclipse.lsp4j.Hover(
                new MarkupContent(markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, text),
                lines.range(hover.span()));
    }

    static SignatureHelp signature(CallHint hint, ClientFeatures features) {
        SignatureInformation signature = new SignatureInformation(hint.label());
        if (!hint.documentation().isEmpty()) {
            signature.setDocumentation(hint.documentation());
        }
        signature.setParameters(hint.parameters().stream()
                .map(span -> {
                    ParameterInformation parameter = new ParameterInformation(span.in(hint.label()));
                    if (features.parameterOffsets()) {
                        parameter.setLabel(Tuple.two(span.offset(), span.end()));
                    }
                    return parameter;
                })
                .toList());
        return new SignatureHelp(List.of(signature), 0, hint.active());
    }

    static DocumentHighlight occurrence(Occurrence occurrence, LinePositions lines) {
        return new DocumentHighlight(
                lines.range(occurrence.place().span()),
                occurrence.declaration() ? DocumentHighlightKind.Write : DocumentHighlightKind.Read);
    }

    static FoldingRange fold(Fold fold, LinePositions lines) {
        Range range = lines.range(fold.span());
        FoldingRange folding =
                new FoldingRange(range.getStart().getLine(), range.getEnd().getLine());
        folding.setKind(
                switch (fold.kind()) {
                    case COMMENT -> FoldingRangeKind.Comment;
                    case IMPORTS -> FoldingRangeKind.Imports;
                    case DECLARATION -> FoldingRangeKind.Region;
                });
        return folding;
    }

    static InlayHint hint(Hint hint, LinePositions lines) {
        InlayHint inlay = new InlayHint(lines.position(hint.span().offset()), Either.forLeft(hint.label()));
        inlay.setTooltip(String.join("\n", hint.reasons()));
        inlay.setPaddingRight(true);
        return inlay;
    }
}
