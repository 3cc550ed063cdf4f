package org.pika.lang.ide.lsp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.Span;

/**
 * The outline as document symbols. Clients find the symbol at the cursor by descending through ranges, so a child
 * that is written outside its parent, as layouts and exports are, moves up beside it.
 */
record DocumentSymbols(Document document, ClientFeatures features) {

    List<Either<SymbolInformation, DocumentSymbol>> of(List<OutlineNode> outline) {
        if (!features.nestedSymbols()) {
            return flat(outline, null)
                    .map(Either::<SymbolInformation, DocumentSymbol>forLeft)
                    .toList();
        }
        List<OutlineNode> roots = new ArrayList<>(outline);
        for (OutlineNode node : outline) {
            node.children().stream().filter(child -> !encloses(node, child)).forEach(roots::add);
        }
        roots.sort(Comparator.comparingInt(node -> node.span().offset()));
        return roots.stream()
                .map(node -> symbol(node, true))
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList();
    }

    @SuppressWarnings("deprecation") // It is all that older clients know.
    private Stream<SymbolInformation> flat(List<OutlineNode> nodes, String container) {
        return nodes.stream()
                .flatMap(node -> Stream.concat(
                        Stream.of(new SymbolInformation(
                                node.name(),
                                kind(node.kind(), features::knowsInOutline),
                                new Location(document.uri(), document.lines().range(node.span())),
                                container)),
                        flat(node.children(), node.name())));
    }

    private DocumentSymbol symbol(OutlineNode node, boolean enclosedOnly) {
        LinePositions lines = document.lines();
        List<DocumentSymbol> children = node.children().stream()
                .filter(child -> !enclosedOnly || encloses(node, child))
                .map(child -> symbol(child, false))
                .toList();
        return new DocumentSymbol(
                node.name(),
                kind(node.kind(), features::knowsInOutline),
                lines.range(node.span()),
                lines.range(node.selection()),
                node.detail(),
                children);
    }

    private static boolean encloses(OutlineNode parent, OutlineNode child) {
        Span outer = parent.span();
        return parent.kind() == OutlineNode.Kind.LAYOUT
                || outer.offset() <= child.span().offset() && child.span().end() <= outer.end();
    }

    static SymbolKind kind(OutlineNode.Kind kind, Predicate<SymbolKind> known) {
        return switch (kind) {
            case IMPORT -> SymbolKind.Module;
            case TYPE -> SymbolKind.Enum;
            case CONSTRUCTOR -> known.test(SymbolKind.EnumMember) ? SymbolKind.EnumMember : SymbolKind.Constructor;
            case LAYOUT -> known.test(SymbolKind.Struct) ? SymbolKind.Struct : SymbolKind.Class;
            case LAYOUT_CASE -> SymbolKind.Constructor;
            case CELL -> SymbolKind.Field;
            case FUNCTION, FOREIGN_FUNCTION -> SymbolKind.Function;
            case EXPORT -> SymbolKind.Interface;
            case TEST -> known.test(SymbolKind.Event) ? SymbolKind.Event : SymbolKind.Method;
        };
    }
}
