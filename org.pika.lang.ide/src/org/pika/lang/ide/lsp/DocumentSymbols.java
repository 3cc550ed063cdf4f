package org.pika.lang.ide.lsp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolKind;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.Span;

/**
 * The outline as document symbols. Clients find the symbol at the cursor by descending through ranges, so a child
 * that is written outside its parent, as layouts and exports are, moves up beside it.
 */
final class DocumentSymbols {
    private DocumentSymbols() {}

    static List<DocumentSymbol> of(List<OutlineNode> outline, LinePositions lines) {
        List<OutlineNode> roots = new ArrayList<>(outline);
        for (OutlineNode node : outline) {
            node.children().stream().filter(child -> !encloses(node, child)).forEach(roots::add);
        }
        roots.sort(Comparator.comparingInt(node -> node.span().offset()));
        return roots.stream().map(node -> symbol(node, lines, true)).toList();
    }

    private static DocumentSymbol symbol(OutlineNode node, LinePositions lines, boolean enclosedOnly) {
        List<DocumentSymbol> children = node.children().stream()
                .filter(child -> !enclosedOnly || encloses(node, child))
                .map(child -> symbol(child, lines, false))
                .toList();
        return new DocumentSymbol(
                node.name(),
                kind(node.kind()),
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

    private static SymbolKind kind(OutlineNode.Kind kind) {
        return switch (kind) {
            case IMPORT -> SymbolKind.Module;
            case TYPE -> SymbolKind.Enum;
            case CONSTRUCTOR -> SymbolKind.EnumMember;
            case LAYOUT -> SymbolKind.Struct;
            case LAYOUT_CASE -> SymbolKind.Constructor;
            case CELL -> SymbolKind.Field;
            case FUNCTION, FOREIGN_FUNCTION -> SymbolKind.Function;
            case EXPORT -> SymbolKind.Interface;
            case TEST -> SymbolKind.Event;
        };
    }
}
