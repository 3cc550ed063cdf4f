package org.pika.lang.ide.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.Span;

/**
 * The outline of a file.
 *
 * @param strays equations that stand apart from their signature, with the entry of their function
 */
public record Outline(List<OutlineNode> roots, Map<Span, OutlineNode> strays) {

    /** From a root down to the narrowest entry at the cursor, and of equally narrow ones the deepest. */
    public List<OutlineNode> pathAt(int offset) {
        List<List<OutlineNode>> paths = new ArrayList<>();
        collect(roots, List.of(), offset, paths);
        strays.forEach((span, function) -> {
            if (span.touches(offset)) {
                paths.add(List.of(function));
            }
        });
        Comparator<List<OutlineNode>> narrowest =
                Comparator.comparingInt(path -> path.get(path.size() - 1).span().length());
        return paths.stream()
                .min(narrowest.thenComparingInt(path -> -path.size()))
                .orElse(List.of());
    }

    private static void collect(
            List<OutlineNode> nodes, List<OutlineNode> above, int offset, List<List<OutlineNode>> paths) {
        for (OutlineNode node : nodes) {
            List<OutlineNode> path = new ArrayList<>(above);
            path.add(node);
            if (node.span().touches(offset)) {
                paths.add(List.copyOf(path));
            }
            collect(node.children(), path, offset, paths);
        }
    }
}
