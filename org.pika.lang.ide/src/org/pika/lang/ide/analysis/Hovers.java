package org.pika.lang.ide.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pika.lang.core.Layout;
import org.pika.lang.ide.api.Hover;
import org.pika.lang.ide.index.Mention;
import org.pika.lang.ide.index.Symbol;

/** Puts into words what is known of a name. */
record Hovers(Map<String, Layout> layouts, Memory memory) {

    Hover of(Mention mention) {
        Symbol symbol = mention.symbol();
        List<String> paragraphs = new ArrayList<>(List.of(symbol.doc()));
        paragraphs.add(
                switch (symbol.kind()) {
                    case TYPE -> layoutsOf(symbol.name());
                    case LAYOUT -> layouts.containsKey(symbol.name()) ? size(layouts.get(symbol.name())) : "";
                    case FOREIGN_FUNCTION -> "Supplied in C.";
                    case FUNCTION, VARIABLE, CONSTRUCTOR, LAYOUT_PARAMETER -> "";
                });
        return new Hover(
                mention.span(),
                symbol.code(),
                paragraphs.stream().filter(text -> !text.isEmpty()).toList());
    }

    private String layoutsOf(String type) {
        List<String> names = layouts.values().stream()
                .filter(layout -> layout.type().name().equals(type))
                .map(layout -> "`" + layout.name() + "`")
                .sorted()
                .toList();
        return names.isEmpty() ? "" : (names.size() == 1 ? "Layout: " : "Layouts: ") + String.join(", ", names) + ".";
    }

    private static String size(Layout layout) {
        if (layout.size() == 0) {
            return "Takes no memory: a value is one word.";
        }
        String cells = layout.size() == 1 ? "1 cell" : layout.size() + " cells";
        return "Each block has " + cells + " (" + layout.size() * Long.BYTES + " bytes).";
    }
}
