package org.pika.lang.ide.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.core.Layout;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.index.NameIndex;
import org.pika.lang.ide.index.Symbols;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;

/** Which layout each part of the text is about. Of the regions at an offset, the first decides. */
record LayoutPlaces(List<Region> regions) {
    /** A stretch of text and its layout. */
    record Region(Span span, Layout layout) {}

    /** The name of a layout counts most, then the layout that the cursor is in, then a type or a constructor. */
    static LayoutPlaces of(
            Model model, VisibleDeclarations visible, Symbols symbols, NameIndex names, Map<String, Layout> layouts) {
        Map<Place, Layout> byOwnName = new HashMap<>();
        Map<Place, Layout> byType = new HashMap<>();
        for (TypeDeclaration declaration : visible.layoutNames()) {
            Layout layout = layouts.get(declaration.getName());
            if (layout != null && SourceType.of(declaration) instanceof SourceType.Data data) {
                DataDeclaration type = data.declaration();
                symbols.of(declaration)
                        .filter(symbol -> declaration != type)
                        .ifPresent(symbol -> byOwnName.put(symbol.place(), layout));
                List<EObject> parts = new ArrayList<>(type.getConstructors());
                parts.add(type);
                parts.forEach(part -> symbols.of(part).ifPresent(symbol -> byType.putIfAbsent(symbol.place(), layout)));
            }
        }
        for (TypeAlias alias : SyntaxNodes.only(TypeAlias.class, visible.types())) {
            symbols.of(alias)
                    .filter(symbol -> layouts.containsKey(symbol.name()))
                    .ifPresent(symbol -> byOwnName.put(symbol.place(), layouts.get(symbol.name())));
        }
        List<Region> regions = new ArrayList<>(mentions(names, byOwnName));
        for (Declaration declaration : model.getDeclarations()) {
            EObject owner = declaration instanceof LayoutEquation equation ? equation.getLayout() : declaration;
            Optional.ofNullable(owner)
                    .flatMap(symbols::of)
                    .map(symbol -> byOwnName.getOrDefault(symbol.place(), byType.get(symbol.place())))
                    .ifPresent(layout -> regions.add(new Region(SyntaxNodes.span(declaration), layout)));
        }
        regions.addAll(mentions(names, byType));
        return new LayoutPlaces(List.copyOf(regions));
    }

    private static List<Region> mentions(NameIndex names, Map<Place, Layout> layouts) {
        return names.mentions().stream()
                .filter(mention -> layouts.containsKey(mention.symbol().place()))
                .map(mention ->
                        new Region(mention.span(), layouts.get(mention.symbol().place())))
                .toList();
    }

    Optional<Layout> at(int offset) {
        return regions.stream()
                .filter(region -> region.span().touches(offset))
                .map(Region::layout)
                .findFirst();
    }
}
