package org.pika.lang.ide.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.ide.api.Hint;
import org.pika.lang.ide.api.Hover;
import org.pika.lang.ide.api.Instance;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.index.NameIndex;
import org.pika.lang.ide.index.Symbol;
import org.pika.lang.ide.index.SymbolMention;
import org.pika.lang.ide.model.FormChoices;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Representation;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Storage;

/** Puts into words what is known of a name. */
record Hovers(NameIndex names, Map<String, Layout> layouts, MemoryFacts memory) {

    Hover of(SymbolMention mention) {
        Symbol symbol = mention.symbol();
        List<String> paragraphs = new ArrayList<>(List.of(symbol.doc()));
        if (!mention.typeHere().isEmpty() && !mention.typeHere().equals(symbol.detail())) {
            paragraphs.add("Here its type is `" + mention.typeHere() + "`.");
        }
        paragraphs.add(
                switch (symbol.kind()) {
                    case TYPE -> layoutsOf(symbol.name());
                    case LAYOUT ->
                        layouts.containsKey(symbol.name()) ? example(layouts.get(symbol.name()), symbol) : "";
                    case FOREIGN_FUNCTION -> "Supplied in C.";
                    case FUNCTION -> instances(symbol);
                    case VARIABLE -> held(mention);
                    case CONSTRUCTOR, LAYOUT_PARAMETER, TYPE_VARIABLE, LABEL, LOCAL_FUNCTION, QUALIFIER -> "";
                });
        if ((symbol.kind().isTopLevelFunction() || symbol.kind() == Symbol.Kind.CONSTRUCTOR) && !mention.defines()) {
            paragraphs.add(result(mention));
        }
        for (Hint hint : memory.hints()) {
            if (hint.span().offset() == mention.start() && symbol.kind() != Symbol.Kind.QUALIFIER) {
                hint.reasons().forEach(reason -> paragraphs.add(happening(hint) + " " + reason + "."));
            }
        }
        return new Hover(
                mention.span(),
                symbol.code(),
                paragraphs.stream().filter(text -> !text.isEmpty()).toList());
    }

    private String instances(Symbol function) {
        Map<String, List<String>> byLayouts = memory
                .instancesOf(function.place().file(), function.name())
                .stream()
                .collect(Collectors.groupingBy(
                        Instance::layouts,
                        LinkedHashMap::new,
                        Collectors.mapping(instance -> "`" + instance.procedure() + "`", Collectors.toList())));
        return sentence(
                "Compiled ",
                byLayouts.entrySet().stream()
                        .map(entry -> "at `" + entry.getKey() + "` as " + String.join(" and ", entry.getValue())),
                "; ");
    }

    /** How a variable is held at this mention; where the translation does not say, at its others. */
    private String held(SymbolMention mention) {
        List<Form.Laid> forms = memory.formsAt(mention.span());
        if (forms.isEmpty()) {
            forms = names.occurrences(mention.symbol()).stream()
                    .flatMap(other -> memory.formsAt(other.place().span()).stream())
                    .toList();
        }
        return sentence("Laid out as ", forms.stream().map(this::withMode), " or ");
    }

    private String withMode(Form.Laid form) {
        String layout = memory.written(form);
        return switch (form.mode()) {
            case READONLY -> "`" + FormChoices.withMode(layout, "readonly") + "` (borrowed)";
            case MUTABLE -> "`" + FormChoices.withMode(layout, "mutable") + "` (owned)";
            case UNSTATED -> "`" + layout + "`";
        };
    }

    private String result(SymbolMention call) {
        return sentence(
                "Here it gives ",
                memory.formsAt(Span.between(call.start(), call.span().end())).stream()
                        .map(form -> "`" + memory.written(form) + "`"),
                " or ");
    }

    private static String happening(Hint hint) {
        return switch (hint.kind()) {
            case COPY -> "Copy:";
            case CONVERSION -> "Conversion:";
            case REUSE -> "Reuse:";
        };
    }

    /** Empty if there is nothing to list. */
    private static String sentence(String start, Stream<String> items, String separator) {
        String list = items.distinct().collect(Collectors.joining(separator));
        return list.isEmpty() ? "" : start + list + ".";
    }

    private String layoutsOf(String type) {
        Stream<String> found = layouts.entrySet().stream()
                .filter(entry -> entry.getValue().type().family().name().equals(type)
                        && !entry.getKey().equals(type)
                        && entry.getKey().equals(entry.getValue().term().family())
                        && (!entry.getValue().isImplicit()
                                || !entry.getKey().equals(entry.getValue().name())))
                .map(entry -> "`" + entry.getKey() + "`")
                .sorted();
        String declared = sentence("Can be laid out as ", found, " or ");
        Layout own = layouts.get(type);
        if (own != null && !own.type().family().name().equals(type)) {
            return size(own);
        }
        return declared.isEmpty() && own != null && own.isImplicit()
                ? "Has no layout, so the compiler chooses. " + size(own)
                : declared;
    }

    /** A generic layout is shown by its instance for {@code Int}s. */
    private static String example(Layout layout, Symbol named) {
        return size(layout) + (layout.name().equals(named.name()) ? "" : " That is for `" + layout.show() + "`.");
    }

    private static String size(Layout layout) {
        if (layout.size() == 0) {
            return "Takes no memory: a value is one word.";
        }
        if (layout.representation().storage().hasCellsInRoot()) {
            return describeRoot(layout.representation());
        }
        if (layout.isShared()) {
            return "Each block is counted, and has "
                    + layout.representation()
                            .bytes(layout.representation().blocks().findFirst().orElseThrow()) + " bytes.";
        }
        if (!layout.representation().placement().equals(Placement.WORDS)) {
            return layout.representation()
                            .struct()
                            .map(struct -> "Each block is " + (struct.isPartial() ? "a part of " : "") + "a `"
                                    + struct.name() + "` from `" + struct.header() + "`, and has ")
                            .orElse("Each block has ")
                    + layout.representation().bytes() + " bytes.";
        }
        String cells = layout.size() == 1 ? "1 cell" : layout.size() + " cells";
        return "Each block has " + cells + " (" + Extent.bytes(layout.size()) + " bytes).";
    }

    private static String describeRoot(Representation layout) {
        int root = layout.arrangement().orElseThrow().root().bytes();
        if (layout.storage() == Storage.INLINE) {
            return "A value is a struct of " + root + " bytes, and has no block.";
        }
        return "A value is a word of " + root + " bytes."
                + layout.blocks()
                        .filter(each -> layout.bytes(each) > 0)
                        .map(each -> " A block of `" + each.constructor() + "` has " + layout.bytes(each) + " bytes.")
                        .collect(Collectors.joining());
    }
}
