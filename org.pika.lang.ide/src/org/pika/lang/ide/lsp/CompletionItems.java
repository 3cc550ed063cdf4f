package org.pika.lang.ide.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Span;

/** Proposals as the protocol's items, with templates as snippets for the clients that take them. */
final class CompletionItems {
    private CompletionItems() {}

    static List<CompletionItem> of(List<Completion> proposals, LinePositions lines, ClientFeatures features) {
        return IntStream.range(0, proposals.size())
                .mapToObj(rank -> item(proposals.get(rank), rank, lines, features))
                .toList();
    }

    private static CompletionItem item(Completion proposal, int rank, LinePositions lines, ClientFeatures features) {
        boolean asSnippet = features.snippets() && !proposal.stops().isEmpty();
        CompletionItem item = new CompletionItem(proposal.label());
        item.setKind(features.knows(kind(proposal.kind())) ? kind(proposal.kind()) : CompletionItemKind.Class);
        item.setDetail(proposal.detail());
        if (!proposal.documentation().isEmpty()) {
            item.setDocumentation(proposal.documentation());
        }
        item.setSortText(String.format(Locale.ROOT, "%05d", rank));
        item.setInsertTextFormat(asSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
        item.setTextEdit(Either.forLeft(
                new TextEdit(lines.range(proposal.replaced()), asSnippet ? snippet(proposal) : proposal.text())));
        return item;
    }

    private static String snippet(Completion proposal) {
        String text = proposal.text();
        List<String> placeholders = new ArrayList<>();
        StringBuilder snippet = new StringBuilder();
        int copied = 0;
        for (Span stop : proposal.stops()) {
            String placeholder = stop.in(text);
            if (!placeholders.contains(placeholder)) {
                placeholders.add(placeholder);
            }
            snippet.append(escape(text.substring(copied, stop.offset())))
                    .append("${" + (placeholders.indexOf(placeholder) + 1) + ":" + escape(placeholder) + "}");
            copied = stop.end();
        }
        return snippet.append(escape(text.substring(copied))).toString();
    }

    private static String escape(String text) {
        return text.replaceAll("[\\\\$}]", "\\\\$0");
    }

    private static CompletionItemKind kind(Completion.Kind kind) {
        return switch (kind) {
            case VARIABLE -> CompletionItemKind.Variable;
            case FUNCTION -> CompletionItemKind.Function;
            case CONSTRUCTOR -> CompletionItemKind.Constructor;
            case TYPE -> CompletionItemKind.Class;
            case LAYOUT -> CompletionItemKind.Struct;
            case KEYWORD -> CompletionItemKind.Keyword;
            case FILE -> CompletionItemKind.File;
            case TEMPLATE -> CompletionItemKind.Snippet;
        };
    }
}
