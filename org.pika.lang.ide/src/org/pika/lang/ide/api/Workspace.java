package org.pika.lang.ide.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.Sources;

/**
 * What an editor has open.
 *
 * @param unsaved texts that stand in for the files on disk, by absolute path
 * @param roots folders to search for importers, beside the file's own folder and the unsaved texts
 */
public record Workspace(Map<Path, String> unsaved, List<Path> roots) {
    /** Nothing is open: only what is on disk. */
    public static final Workspace NONE = new Workspace(Map.of(), List.of());

    public Workspace {
        unsaved = unsaved.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        entry -> FilePaths.absolute(entry.getKey()), Map.Entry::getValue, (first, other) -> first));
        roots = List.copyOf(roots);
    }

    /** One open file, outside any project. */
    public static Workspace of(Path file, String text) {
        return new Workspace(Map.of(file, text), List.of());
    }

    public Sources sources() {
        return file -> {
            String text = unsaved.get(FilePaths.absolute(file));
            if (text == null) {
                text = unsaved.keySet().stream()
                        .filter(open -> FilePaths.same(open, file))
                        .findFirst()
                        .map(unsaved::get)
                        .orElse(null);
            }
            return text == null ? Sources.disk().read(file) : text;
        };
    }

    /** The text that the offsets of a {@link Place} count in; empty if the file cannot be read. */
    public Optional<String> text(Path file) {
        try {
            return Optional.of(sources().read(file));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
