package org.pika.lang.ide.navigation;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.lang.ide.text.Imports;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.ide.text.WorkspaceFiles;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.LibraryModule;

/** Finds the files that import a file, by lexing each source in the workspace. */
final class Importers {
    private Importers() {}

    /** The file itself, unless it is a module of the library, and then those that import it, directly or not. */
    static List<Path> of(Path file, Path asker, ReferenceSearch search) {
        Set<Path> candidates = WorkspaceFiles.of(search.workspace(), List.of(file, asker), search::checkCancelled);

        // Each file is edited once, by the path under which it is open if it is.
        Map<Object, Path> files = new LinkedHashMap<>();
        Stream.of(List.of(asker), search.workspace().unsaved().keySet(), List.of(file), candidates)
                .flatMap(Collection::stream)
                .forEach(path -> files.putIfAbsent(FilePaths.identity(path), path));
        Multimap<Object, Object> importers = ArrayListMultimap.create();
        for (Path candidate : candidates) {
            search.checkCancelled();
            Imports.of(candidate, SourceTokens.of(search.text(candidate)))
                    .forEach(link -> importers.put(FilePaths.identity(link.file()), FilePaths.identity(candidate)));
        }
        return Streams.stream(Traverser.forGraph(importers::get).breadthFirst(FilePaths.identity(file)))
                .map(files::get)
                .filter(path -> path != null && LibraryModule.at(path).isEmpty())
                .toList();
    }
}
