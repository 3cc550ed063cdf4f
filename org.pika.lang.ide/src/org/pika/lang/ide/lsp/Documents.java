package org.pika.lang.ide.lsp;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Workspace;

/** The open documents and folders. A change gives the document, and each that imports it, a new {@link Revision}. */
final class Documents {
    private final Map<Path, Document> open = new LinkedHashMap<>();
    private final Map<Path, Revision> revisions = new LinkedHashMap<>();
    private final Set<Path> roots = new LinkedHashSet<>();
    private final DiagnosticPublisher publisher;

    Documents(DiagnosticPublisher publisher) {
        this.publisher = publisher;
    }

    synchronized void addRoot(String uri) {
        Uris.file(uri).ifPresent(roots::add);
    }

    synchronized void removeRoot(String uri) {
        Uris.file(uri).ifPresent(roots::remove);
    }

    synchronized Optional<Revision> revision(String uri) {
        return Optional.ofNullable(revisions.get(Uris.path(uri)));
    }

    synchronized List<Revision> revisions() {
        return List.copyOf(revisions.values());
    }

    synchronized Map<Path, Document> open() {
        return Map.copyOf(open);
    }

    synchronized Workspace workspace() {
        return new Workspace(
                open.values().stream().collect(Collectors.toMap(Document::path, Document::text)), List.copyOf(roots));
    }

    synchronized void put(Document document) {
        open.put(document.path(), document);
        changed(document.path());
    }

    synchronized void close(String uri) {
        Path file = Uris.path(uri);
        open.remove(file);
        Optional.ofNullable(revisions.remove(file)).ifPresent(Revision::expire);
        changed(file);
    }

    /** The text of an open document stands in for the disk, so a change there does not count. */
    synchronized void changedOnDisk(Path file) {
        if (!open.containsKey(file)) {
            changed(file);
        }
    }

    private void changed(Path file) {
        Workspace workspace = workspace();
        for (Document document : open.values()) {
            Revision old = revisions.get(document.path());
            if (old == null || old.mayDependOn(file)) {
                Optional.ofNullable(old).ifPresent(Revision::expire);
                Revision fresh = new Revision(
                        document,
                        workspace,
                        !document.path().equals(file),
                        old == null ? EditorServices.checker(document.path()) : old.checker());
                revisions.put(document.path(), fresh);
                if (old == null) {
                    publisher.analyse(fresh);
                } else {
                    publisher.check(fresh);
                }
            }
        }
    }
}
