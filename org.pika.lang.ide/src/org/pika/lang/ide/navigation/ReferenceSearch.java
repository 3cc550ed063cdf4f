package org.pika.lang.ide.navigation;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.Frontend;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ide.index.NameIndex;
import org.pika.lang.ide.index.Symbol;
import org.pika.lang.ide.index.SymbolMention;
import org.pika.lang.ide.index.Symbols;

/** A search for the mentions of a name, through the files of a workspace. */
public record ReferenceSearch(Workspace workspace, BooleanSupplier cancelled) {
    /** The names of a file and its errors. It is {@code whole} if it and its imports could be read and parsed. */
    record Indexed(NameIndex names, List<Diagnostic> errors, boolean whole) {}

    public List<Occurrence> references(Path file, int offset) {
        return index(file).names().at(offset).map(SymbolMention::symbol).stream()
                .flatMap(symbol -> filesThatMaySee(symbol, file).stream()
                        .filter(each -> text(each).contains(symbol.name()))
                        .flatMap(each -> index(each).names().occurrences(symbol).stream()))
                .toList();
    }

    List<Path> filesThatMaySee(Symbol symbol, Path asker) {
        return symbol.kind().isLocal()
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
