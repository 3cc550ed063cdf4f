package org.pika.lang.ui.outline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pika.lang.ide.api.OutlineNode;

/** A row of the outline. It equals the row of the same name in the next analysis, and so stays open or closed. */
final class Entry {
    private final Entry parent;
    private final String key;
    private final OutlineNode node;
    private final List<Entry> children;

    private Entry(Entry parent, String key, OutlineNode node) {
        this.parent = parent;
        this.key = key;
        this.node = node;
        this.children = under(this, node.children());
    }

    static List<Entry> roots(List<OutlineNode> nodes) {
        return under(null, nodes);
    }

    private static List<Entry> under(Entry parent, List<OutlineNode> nodes) {
        Map<String, Integer> namesakes = new HashMap<>();
        List<Entry> entries = new ArrayList<>();
        for (OutlineNode node : nodes) {
            String name = (parent == null ? "" : parent.key) + "/" + node.kind() + " " + node.name();
            entries.add(new Entry(parent, name + " " + namesakes.merge(name, 1, Integer::sum), node));
        }
        return entries;
    }

    /** Null for a root, as the tree viewer expects. */
    Entry parent() {
        return parent;
    }

    OutlineNode node() {
        return node;
    }

    List<Entry> children() {
        return children;
    }

    Stream<Entry> withDescendants() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Entry::withDescendants));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Entry entry && key.equals(entry.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }
}
