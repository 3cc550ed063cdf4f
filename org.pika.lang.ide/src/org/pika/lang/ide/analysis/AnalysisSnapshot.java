package org.pika.lang.ide.analysis;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Fold;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Hint;
import org.pika.lang.ide.api.Hover;
import org.pika.lang.ide.api.Instance;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.QuickFix;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.fixes.QuickFixFinder.Offer;
import org.pika.lang.ide.index.NameIndex;
import org.pika.lang.ide.index.Symbol;
import org.pika.lang.ide.index.SymbolMention;
import org.pika.lang.ide.outline.Outline;
import org.pika.lang.ide.text.Imports;
import org.pika.lang.ide.text.LibraryCopies;
import org.pika.lang.ide.text.LineBreaks;

/** An analysis as plain data, in which each question is a look-up. */
record AnalysisSnapshot(
        String text,
        Set<Path> dependencies,
        List<Diagnostic> diagnostics,
        Optional<Program> program,
        Map<String, Layout> layouts,
        NameIndex names,
        List<Hover> literals,
        List<Imports.Link> imports,
        List<Highlight> highlights,
        Outline structure,
        List<Fold> folds,
        List<Offer> offers,
        LayoutPlaces layoutPlaces,
        MemoryFacts memory)
        implements Analysis {

    /** Of a text that is not Pika, and so has only diagnostics and a structure. */
    static AnalysisSnapshot withoutNames(
            Path file, String text, List<Diagnostic> diagnostics, List<OutlineNode> outline) {
        List<Fold> folds = outline.stream()
                .filter(node -> LineBreaks.count(text, node.span()) > 0)
                .map(node -> new Fold(node.span(), Fold.Kind.DECLARATION))
                .toList();
        return new AnalysisSnapshot(
                text,
                Set.of(),
                diagnostics,
                Optional.empty(),
                Map.of(),
                new NameIndex(file, List.of()),
                List.of(),
                List.of(),
                List.of(),
                new Outline(outline, Map.of()),
                folds,
                List.of(),
                new LayoutPlaces(List.of()),
                MemoryFacts.UNKNOWN);
    }

    @Override
    public Path file() {
        return names.file();
    }

    @Override
    public List<OutlineNode> outline() {
        return structure.roots();
    }

    @Override
    public List<OutlineNode> outlinePathAt(int offset) {
        return structure.pathAt(offset);
    }

    @Override
    public List<Hint> hints() {
        return memory.hints();
    }

    @Override
    public Optional<Hover> hover(int offset) {
        return names.at(offset)
                .map(mention -> new Hovers(names, layouts, memory).of(mention))
                .or(() -> literals.stream()
                        .filter(literal -> literal.span().touches(offset))
                        .reduce((outer, inner) -> inner));
    }

    @Override
    public Optional<Place> definition(int offset) {
        return declaredAt(offset)
                .map(mention -> mention.symbol().place())
                .or(() -> imports.stream()
                        .filter(link -> link.span().touches(offset))
                        .findFirst()
                        .map(link -> new Place(link.file(), new Span(0, 0))))
                .flatMap(LibraryCopies::onDisk);
    }

    @Override
    public List<Place> typeDefinitions(int offset) {
        return names.at(offset).stream()
                .flatMap(mention -> mention.symbol().types().stream())
                .flatMap(place -> LibraryCopies.onDisk(place).stream())
                .toList();
    }

    @Override
    public Optional<Span> nameAt(int offset) {
        return declaredAt(offset).map(SymbolMention::span);
    }

    private Optional<SymbolMention> declaredAt(int offset) {
        return names.at(offset).filter(mention -> !mention.symbol().isBuiltIn());
    }

    @Override
    public List<Occurrence> occurrences(int offset) {
        return names.at(offset)
                .map(SymbolMention::symbol)
                .map(names::occurrences)
                .orElse(List.of());
    }

    @Override
    public List<QuickFix> quickFixes(Span selection) {
        Set<List<Edit>> seen = new HashSet<>();
        return offers.stream()
                .filter(offer -> offer.where().touches(selection))
                .map(Offer::fix)
                .filter(fix -> seen.add(fix.edits()))
                .toList();
    }

    @Override
    public List<Instance> instancesAt(int offset) {
        List<OutlineNode> path = outlinePathAt(offset);
        List<Instance> all = names.at(offset)
                .map(SymbolMention::symbol)
                .filter(symbol -> symbol.kind() == Symbol.Kind.FUNCTION)
                .map(symbol -> memory.instancesOf(symbol.place().file(), symbol.name()))
                .or(() -> path.stream().findFirst().map(around -> memory.instancesOf(file(), around.name())))
                .orElse(List.of());
        // In a %generate, its own export comes first.
        String export = path.stream()
                .filter(node -> node.kind() == OutlineNode.Kind.EXPORT)
                .map(OutlineNode::name)
                .findFirst()
                .orElse("");
        return all.stream()
                .sorted(Comparator.comparing(instance -> !instance.procedure().equals(export)))
                .toList();
    }

    @Override
    public Optional<Layout> layoutAt(int offset) {
        return layoutPlaces.at(offset);
    }
}
