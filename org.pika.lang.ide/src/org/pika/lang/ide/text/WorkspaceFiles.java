package org.pika.lang.ide.text;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.source.FilePaths;

/** Lists the sources in folders, except in hidden and linked ones. */
public final class WorkspaceFiles {
    private WorkspaceFiles() {}

    /** The open sources, those anywhere in the workspace's folders, and those beside some files. */
    public static Set<Path> of(Workspace workspace, Collection<Path> neighbours, Runnable checkCancelled) {
        Set<Path> sources = new TreeSet<>(workspace.unsaved().keySet());
        sources.removeIf(WorkspaceFiles::isSsl);
        workspace.roots().forEach(root -> sources.addAll(under(root, Integer.MAX_VALUE, checkCancelled)));
        // A lone file may lie in a home folder, which is too large to walk.
        neighbours.stream()
                .filter(file -> file.isAbsolute() && file.getParent() != null)
                .forEach(file -> sources.addAll(under(file.getParent(), 1, checkCancelled)));
        return sources;
    }

    public static List<Path> under(Path folder, int depth, Runnable checkCancelled) {
        List<Path> sources = new ArrayList<>();
        try {
            Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), depth, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                    checkCancelled.run();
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
        return sources;
    }

    /** Whether an open text is SSL. Any other is taken for Pika, whatever its name. */
    public static boolean isSsl(Path file) {
        return Stream.of(".sus", ".syn", ".def").anyMatch(file.toString()::endsWith);
    }
}
