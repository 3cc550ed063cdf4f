package org.pika.lang.ide.lsp;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.pika.lang.ide.api.Edit;

/** One version of an open text. Its URI is kept as the client spelt it, since clients compare URIs as text. */
record Document(String uri, Path path, int version, LinePositions lines) {
    static Document of(TextDocumentItem item) {
        return new Document(
                item.getUri(), Uris.path(item.getUri()), item.getVersion(), new LinePositions(item.getText()));
    }

    String text() {
        return lines.text();
    }

    Document changed(int newVersion, List<TextDocumentContentChangeEvent> changes) {
        LinePositions current = lines;
        for (TextDocumentContentChangeEvent change : changes) {
            current = new LinePositions(
                    change.getRange() == null
                            ? change.getText()
                            : Edit.apply(
                                    current.text(),
                                    List.of(new Edit(current.span(change.getRange()), change.getText()))));
        }
        return new Document(uri, path, newVersion, current);
    }
}
