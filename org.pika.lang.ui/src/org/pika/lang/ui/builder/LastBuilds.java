package org.pika.lang.ui.builder;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.source.FilePaths;

/** Which files each source read when it was last built, and whether that build succeeded. */
final class LastBuilds {
    /** {@code read} has each file by its real path too, since it may change by any path. */
    private record Entry(Set<Path> read, boolean succeeded) {}

    private final Map<Path, Entry> bySource = new HashMap<>();

    void record(Path source, Collection<Path> read, boolean succeeded) {
        Set<Path> paths = new HashSet<>(read);
        read.forEach(file -> paths.add(FilePaths.real(file)));
        paths.add(FilePaths.real(source));
        bySource.put(source, new Entry(paths, succeeded));
    }

    void forget(Collection<Path> sources) {
        bySource.keySet().removeAll(sources);
    }

    Set<Path> sources() {
        return Set.copyOf(bySource.keySet());
    }

    boolean succeeded(Path source) {
        return bySource.containsKey(source) && bySource.get(source).succeeded();
    }

    Set<Path> imported() {
        return bySource.values().stream()
                .flatMap(entry -> entry.read().stream())
                .collect(Collectors.toSet());
    }

    /** The files, and all that import one of them, directly or not. */
    Set<Path> withImporters(Collection<Path> files) {
        Set<Path> found = new HashSet<>(files);
        Deque<Path> pending = new ArrayDeque<>(files);
        while (!pending.isEmpty()) {
            Path file = pending.pop();
            Path real = FilePaths.real(file);
            bySource.forEach((source, entry) -> {
                if ((entry.read().contains(file) || entry.read().contains(real)) && found.add(source)) {
                    pending.push(source);
                }
            });
        }
        return found;
    }
}
