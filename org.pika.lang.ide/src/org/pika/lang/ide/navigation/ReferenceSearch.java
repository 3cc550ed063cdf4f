package org.pika.lang.ide.navigation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.Frontend;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.ide.api.Declared;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ide.index.NameIndex;
import org.pika.lang.ide.index.Symbol;
import org.pika.lang.ide.index.SymbolMention;
import org.pika.lang.ide.index.Symbols;
import org.pika.lang.ide.text.DeclaredNames;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.ide.text.TokenDeclaration;
import org.pika.lang.ide.text.WorkspaceFiles;

/** A search for the mentions of a name, through the files of a workspace. */
public record ReferenceSearch(Workspace workspace, BooleanSupplier cancelled) {
    /** The names of a file and its errors. It is {@code whole} if it and its imports could be read and parsed. */
    record Indexed(NameIndex names, List<Diagnostic> errors, boolean whole) {}

    public List<Occurrence> references(Path file, int offset) {
        return names(file).at(offset).map(SymbolMention::symbol).stream()
                .flatMap(symbol -> filesThatMaySee(symbol, file).stream()
                        .filter(each -> text(each).contains(symbol.name()))
                        .flatMap(each -> names(each).occurrences(symbol).stream()))
                .toList();
    }

    /** The workspace's declarations whose names have the letters of a query in order, in any case. The closest come first. */
    public List<Declared> declarations(String query) {
        Pattern letters = Pattern.compile(
                query.codePoints()
                        .mapToObj(letter -> Pattern.quote(Character.toString(letter)))
                        .map(letter -> "(?>.*?" + letter + ")")
                        .collect(Collectors.joining()),
                Pattern.CASE_INSENSITIVE);
        List<Declared> found = new ArrayList<>();
        for (Path file : WorkspaceFiles.of(workspace, workspace.unsaved().keySet(), this::checkCancelled)) {
            checkCancelled();
            DeclaredNames.in(file, text(file)).stream()
                    .filter(each -> letters.matcher(each.name()).lookingAt())
                    .forEach(found::add);
        }
        found.sort(
                Comparator.comparing((Declared each) -> !each.name().regionMatches(true, 0, query, 0, query.length()))
                        .thenComparingInt(each -> each.name().length()));
        return List.copyOf(found);
    }

    /** Whether an export takes its C name from the function at the cursor. */
    public boolean namesExport(Path file, int offset) {
        return references(file, offset).stream()
                .map(Occurrence::place)
                .collect(Collectors.groupingBy(Place::file))
                .entrySet()
                .stream()
                .anyMatch(found -> unnamedExports(found.getKey()).stream().anyMatch(export -> found.getValue().stream()
                        .anyMatch(place -> place.span().end() == export.end())));
    }

    /** The function of each {@code %generate} that gives no name of its own. */
    List<Span> unnamedExports(Path file) {
        String text = text(file);
        return TokenDeclaration.split(text, SourceTokens.of(text)).stream()
                .map(TokenDeclaration::tokens)
                .filter(tokens -> tokens.get(0).is("%generate")
                        && tokens.size() > 1
                        && (tokens.size() == 2 || !tokens.get(2).is(":=")))
                .map(tokens -> tokens.get(1).span())
                .toList();
    }

    /** The names of a file, which need no validation. */
    NameIndex names(Path file) {
        checkCancelled();
        return NameIndex.of(
                file,
                Frontend.sourceSet(workspace.sources()).parse(file, text(file)).model(),
                new Symbols());
    }

    List<Path> filesThatMaySee(Symbol symbol, Path asker) {
        return symbol.kind().isLocal() || symbol.isBuiltIn()
                ? List.of(asker)
                : Importers.of(symbol.place().file(), asker, this);
    }

    Indexed index(Path file) {
        checkCancelled();
        var checked = new Frontend().open(file, workspace.sources());
        return new Indexed(
                NameIndex.of(file, checked.model(), new Symbols()),
                checked.diagnostics().stream()
                        .filter(found ->
                                found.isError() && found.position().file().equals(file))
                        .toList(),
                checked.resource().closure().files().stream().allMatch(ReferenceSearch::isWhole));
    }

    private static boolean isWhole(PikaResource file) {
        return file.syntaxErrors().isEmpty()
                && file.imports().stream().allMatch(link -> link.file().isPresent());
    }

    /** A file that cannot be read mentions nothing. */
    String text(Path file) {
        return workspace.text(file).orElse("");
    }

    void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
