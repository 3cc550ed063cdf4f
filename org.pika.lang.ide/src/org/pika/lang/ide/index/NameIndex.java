package org.pika.lang.ide.index;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Place;
import org.pika.lang.pika.Model;
import org.pika.lang.source.FilePaths;

/** Every name of one file that is declared there or that resolves, in the order of the text. */
public record NameIndex(Path file, List<SymbolMention> mentions) {

    public static NameIndex of(Path file, Model model, Symbols symbols) {
        return new NameIndex(file, MentionFinder.in(model, symbols));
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
