package org.pika.lang.ide.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Place;
import org.pika.lang.source.FilePaths;

/** Turns places and edits in any file, open or not, into the protocol's, for one request. */
final class Locations {
    private final Map<Path, Document> open;
    private final Function<Path, String> closedText;
    private final boolean versioned;
    private final Map<Path, LinePositions> closed = new HashMap<>();

    Locations(Map<Path, Document> open, Function<Path, String> closedText, boolean versioned) {
        this.versioned = versioned;
        this.open = open;
        this.closedText = closedText;
    }

    Location location(Place place) {
        return new Location(uri(place.file()), lines(place.file()).range(place.span()));
    }

    List<TextEdit> edits(Path file, List<Edit> edits) {
        LinePositions lines = lines(file);
        return edits.stream()
                .map(edit -> new TextEdit(lines.range(edit.span()), edit.text()))
                .toList();
    }

    WorkspaceEdit edits(Map<Path, List<Edit>> byFile) {
        if (versioned) {
            return versionedEdits(byFile, this::edits);
        }
        Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
        byFile.forEach((file, edits) -> changes.put(uri(file), edits(file, edits)));
        return new WorkspaceEdit(changes);
    }

    /** A client refuses these if a text has changed since. */
    WorkspaceEdit versionedEdits(Map<Path, List<Edit>> byFile, BiFunction<Path, List<Edit>, List<TextEdit>> convert) {
        List<Either<TextDocumentEdit, ResourceOperation>> changes = new ArrayList<>();
        byFile.forEach((file, edits) -> changes.add(Either.forLeft(new TextDocumentEdit(
                new VersionedTextDocumentIdentifier(
                        uri(file), document(file).map(Document::version).orElse(null)),
                convert.apply(file, edits).stream()
                        .map(Either::<TextEdit, SnippetTextEdit>forLeft)
                        .toList()))));
        return new WorkspaceEdit(changes);
    }

    private String uri(Path file) {
        return document(file).map(Document::uri).orElseGet(() -> file.toUri().toString());
    }

    LinePositions lines(Path file) {
        return document(file)
                .map(Document::lines)
                .orElseGet(() -> closed.computeIfAbsent(file, closedText.andThen(LinePositions::new)));
    }

    private Optional<Document> document(Path file) {
        return Optional.ofNullable(open.get(file)).or(() -> open.values().stream()
                .filter(each -> FilePaths.same(each.path(), file))
                .findFirst());
    }
}
