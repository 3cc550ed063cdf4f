package org.pika.lang.ide.navigation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.ide.api.Declared;
import org.pika.lang.ide.api.FunctionUses;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.OutlineNode.Kind;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.index.NameIndex;
import org.pika.lang.ide.index.Symbol;
import org.pika.lang.ide.index.SymbolMention;
import org.pika.lang.ide.text.LibraryCopies;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.ide.text.TokenDeclaration;

/** Who calls a top-level function, and what it calls. To name a function counts as a call, since it may be passed on. */
public record CallSearch(ReferenceSearch search) {
    /** The function that the cursor names. */
    public Optional<Declared> functionAt(Path file, int offset) {
        return symbolAt(file, offset).flatMap(CallSearch::declared);
    }

    /** Functions, and also the exports and tests that name it. */
    public List<FunctionUses> callers(Path file, int offset) {
        Map<Declared, List<Span>> sites = new LinkedHashMap<>();
        symbolAt(file, offset).ifPresent(function -> {
            for (Path user : search.filesThatMaySee(function, file)) {
                if (search.text(user).contains(function.name())) {
                    addCallers(function, search.names(user), sites);
                }
            }
        });
        return listed(sites);
    }

    private void addCallers(Symbol function, NameIndex names, Map<Declared, List<Span>> sites) {
        List<TokenDeclaration> declarations = declarationsOf(names.file());
        for (Occurrence use : names.occurrences(function)) {
            Span span = use.place().span();
            declarations.stream()
                    .filter(each -> !use.declaration() && each.span().touches(span.offset()))
                    .reduce((earlier, later) -> later)
                    .flatMap(around -> caller(around.head(), names))
                    .ifPresent(caller -> sites.computeIfAbsent(caller, first -> new ArrayList<>())
                            .add(span));
        }
    }

    private static Optional<Declared> caller(SourceToken head, NameIndex names) {
        if (head.kind() == SourceToken.Kind.DIRECTIVE) {
            return Optional.of(new Declared(
                    head.text(), head.is("%test") ? Kind.TEST : Kind.EXPORT, new Place(names.file(), head.span())));
        }
        return names.at(head.span().offset()).map(SymbolMention::symbol).flatMap(CallSearch::declared);
    }

    /** What the function, the export or the test that starts at an offset names. */
    public List<FunctionUses> callees(Path file, int offset) {
        NameIndex names = search.names(file);
        Set<Span> heads = names.at(offset).stream()
                .flatMap(mention -> names.occurrences(mention.symbol()).stream())
                .map(occurrence -> occurrence.place().span())
                .collect(Collectors.toSet());
        List<Span> bodies = declarationsOf(file).stream()
                .filter(each ->
                        heads.contains(each.head().span()) || each.head().span().touches(offset))
                .map(TokenDeclaration::span)
                .toList();
        Map<Declared, List<Span>> sites = new LinkedHashMap<>();
        for (SymbolMention mention : names.mentions()) {
            if (!mention.defines()
                    && mention.symbol().kind().isTopLevelFunction()
                    && bodies.stream().anyMatch(body -> body.touches(mention.span()))) {
                declared(mention.symbol()).ifPresent(callee -> sites.computeIfAbsent(callee, first -> new ArrayList<>())
                        .add(mention.span()));
            }
        }
        return listed(sites);
    }

    private Optional<Symbol> symbolAt(Path file, int offset) {
        return search.names(file).at(offset).map(SymbolMention::symbol).filter(symbol -> symbol.kind()
                .isTopLevelFunction());
    }

    private List<TokenDeclaration> declarationsOf(Path file) {
        String text = search.text(file);
        return TokenDeclaration.split(text, SourceTokens.of(text));
    }

    private static Optional<Declared> declared(Symbol function) {
        Kind kind = function.kind() == Symbol.Kind.FOREIGN_FUNCTION ? Kind.FOREIGN_FUNCTION : Kind.FUNCTION;
        return LibraryCopies.onDisk(function.place()).map(place -> new Declared(function.name(), kind, place));
    }

    private static List<FunctionUses> listed(Map<Declared, List<Span>> sites) {
        return sites.entrySet().stream()
                .map(entry -> new FunctionUses(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }
}
