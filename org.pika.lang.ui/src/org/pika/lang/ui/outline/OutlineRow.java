package org.pika.lang.ui.outline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pika.lang.ide.api.OutlineNode;

/** A row of the outline. It equals the row of the same name in the next analysis, and so stays open or closed. */
final class OutlineRow {
    private final OutlineRow parent;
    private final String key;
    private final OutlineNode node;
    private final List<OutlineRow> children;

    private OutlineRow(OutlineRow parent, String key, OutlineNode node) {
        this.parent = parent;
        this.key = key;
        this.node = node;
        this.children = under(this, node.children());
    }

    static List<OutlineRow> roots(List<OutlineNode> nodes) {
        return under(null, nodes);
    }

    private static List<OutlineRow> under(OutlineRow parent, List<OutlineNode> nodes) {
        Map<String, Integer> namesakes = new HashMap<>();
        List<OutlineRow> entries = new ArrayList<>();
        for (OutlineNode node : nodes) {
            String name = (parent == null ? "" : parent.key) + "/" + node.kind() + " " + node.name();
            entries.add(new OutlineRow(parent, name + " " + namesakes.merge(name, 1, Integer::sum), node));
        }
        return entries;
    }

    /** Null for a root, as the tree viewer expects. */
    OutlineRow parent() {
        return parent;
    }

    OutlineNode node() {
        return node;
    }

    List<OutlineRow> children() {
        return children;
    }

    Stream<OutlineRow> withDescendants() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(OutlineRow::withDescendants));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof OutlineRow entry && key.equals(entry.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }
}
