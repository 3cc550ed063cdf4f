package org.pika.lang.ide.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.pika.lang.source.Sources;

/**
 * Notices when anything changes that one build read or tried to read. It polls, which unlike the system's events also
 * sees imports that do not exist yet, links, and network folders.
 */
final class SourceWatcher {
    private static final int POLL_MILLISECONDS = 150;

    private record Stamp(FileTime modified, long size, Object identity) {}

    private final Supplier<List<Path>> search;
    private final List<Path> files;
    private final Map<Path, Optional<Stamp>> stamps = new ConcurrentHashMap<>();

    SourceWatcher(Supplier<List<Path>> search) {
        this.search = search;
        files = search.get();
    }

    List<Path> files() {
        return files;
    }

    /** The disk. A file is stamped before it is read, so that a save during the build is not missed. */
    Sources sources() {
        return file -> {
            stamps.computeIfAbsent(file, SourceWatcher::stamp);
            return Sources.disk().read(file);
        };
    }

    void awaitChange() throws InterruptedException {
        do {
            Thread.sleep(POLL_MILLISECONDS);
        } while (search.get().equals(files)
                && stamps.entrySet().stream()
                        .allMatch(seen -> stamp(seen.getKey()).equals(seen.getValue())));
    }

    private static Optional<Stamp> stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Optional.of(new Stamp(attributes.lastModifiedTime(), attributes.size(), attributes.fileKey()));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
