package org.pika.lang.ide.navigation;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.pika.lang.ide.text.Imports;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.LibraryModule;

/** Finds the files that import a file, by lexing each source in the workspace. */
final class Importers {
    private Importers() {}

    /** The file itself, unless it is a module of the library, and then those that import it, directly or not. */
    static List<Path> of(Path file, Path asker, ReferenceSearch search) {
        Set<Path> candidates = new TreeSet<>(search.workspace().unsaved().keySet());
        search.workspace().roots().forEach(root -> collect(root, Integer.MAX_VALUE, candidates, search));
        // A lone file may lie in a home folder, which is too large to walk.
        Stream.of(file, asker)
                .filter(Path::isAbsolute)
                .forEach(source -> collect(source.getParent(), 1, candidates, search));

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

    private static void collect(Path folder, int depth, Set<Path> sources, ReferenceSearch search) {
        try {
            Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), depth, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                    search.checkCancelled();
                    boolean skipped = !inner.equals(folder)
                            && (inner.getFileName().toString().startsWith(".") || Files.isSymbolicLink(inner));
                    return skipped ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path entry, BasicFileAttributes attributes) {
                    if (attributes.isRegularFile() && entry.toString().endsWith(".pika")) {
                        sources.add(FilePaths.absolute(entry));
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path entry, IOException unreadable) {
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException unreadable) {
            // What cannot be listed cannot be edited either.
        }
    }
}
