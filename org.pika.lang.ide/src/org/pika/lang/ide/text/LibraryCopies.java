package org.pika.lang.ide.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import org.pika.lang.ide.api.Place;
import org.pika.lang.source.LibraryModule;
import org.pika.lang.source.UserCache;

/** Editors open files, so a module of the library is shown as a read-only copy in the user's cache. */
public final class LibraryCopies {
    private LibraryCopies() {}

    /** The same place in a file on disk. It is empty if that needs a copy, and none can be written. */
    public static Optional<Place> onDisk(Place place) {
        Optional<LibraryModule> module = LibraryModule.at(place.file());
        try {
            return Optional.of(module.isPresent() ? new Place(copy(module.get()), place.span()) : place);
        } catch (IOException unwritable) {
            return Optional.empty();
        }
    }

    /** Each text has its own folder, so that releases do not overwrite one another's. */
    private static Path copy(LibraryModule module) throws IOException {
        byte[] text = module.text().getBytes(StandardCharsets.UTF_8);
        Path file = UserCache.folder()
                .resolve("library-" + Integer.toHexString(module.text().hashCode()))
                .resolve(module.file());
        if (!Files.isRegularFile(file) || !Arrays.equals(text, Files.readAllBytes(file))) {
            Path partial = Files.createTempFile(Files.createDirectories(file.getParent()), "partial-", "");
            Files.write(partial, text).toFile().setReadOnly();
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        }
        return file;
    }
}
