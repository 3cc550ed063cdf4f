package org.pika.lang.ide.index;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.source.FilePaths;

/** Every name of one file that is declared there or that resolves, in the order of the text. */
public record NameIndex(Path file, List<SymbolMention> mentions) {

    public static NameIndex of(Path file, Model model, Symbols symbols) {
        List<SymbolMention> mentions = new ArrayList<>();
        model.eAllContents().forEachRemaining(element -> {
            symbols.of(element)
                    .ifPresent(symbol ->
                            mentions.add(new SymbolMention(symbol.place().span(), symbol, true)));
            addReferences(element, symbols, mentions);
        });
        mentions.sort(Comparator.comparingInt(mention -> mention.span().offset()));
        return new NameIndex(file, List.copyOf(mentions));
    }

    private static void addReferences(EObject element, Symbols symbols, List<SymbolMention> mentions) {
        boolean defines = element instanceof Equation || element instanceof LayoutEquation;
        for (EReference reference : element.eClass().getEAllReferences()) {
            if (!reference.isContainment() && element.eGet(reference) instanceof EObject target) {
                // The parser takes a type that names its own layout for a layout.
                EReference parsed =
                        reference == Literals.FIELD_LAYOUT__TYPE ? Literals.FIELD_LAYOUT__LAYOUT : reference;
                for (INode node : NodeModelUtils.findNodesForFeature(element, parsed)) {
                    symbols.of(target)
                            .ifPresent(
                                    symbol -> mentions.add(new SymbolMention(SyntaxNodes.span(node), symbol, defines)));
                }
            }
        }
    }

    public Optional<SymbolMention> at(int offset) {
        return mentions.stream()
                .filter(mention -> mention.span().touches(offset))
                .findFirst();
    }

    public List<Occurrence> occurrences(Symbol symbol) {
        return mentions.stream()
                .filter(mention ->
                        mention.symbol().place().span().equals(symbol.place().span())
                                && FilePaths.same(
                                        mention.symbol().place().file(),
                                        symbol.place().file()))
                .map(mention -> new Occurrence(new Place(file, mention.span()), mention.defines()))
                .toList();
    }
}
