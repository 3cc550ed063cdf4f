package org.pika.lang.ide.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What an editor has open.
 *
 * @param unsaved texts that stand in for the files on disk, by absolute path
 * @param roots folders to search for importers, beside the file's own folder and the unsaved texts
 */
public record Workspace(Map<Path, String> unsaved, List<Path> roots) {
    public Workspace {
        unsaved = Map.copyOf(unsaved);
        roots = List.copyOf(roots);
    }

    /** One open file, outside any project. */
    public static Workspace of(Path file, String text) {
        return new Workspace(Map.of(file, text), List.of());
    }
}
