package org.pika.lang.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where the text of source files comes from. */
@FunctionalInterface
public interface Sources {
    /** The decoded text, with its own line ends and without a byte-order mark. */
    String read(Path file) throws IOException;

    /** The files as they are saved, and the modules that come with Pika. */
    static Sources disk() {
        return file -> {
            Optional<LibraryModule> module = LibraryModule.at(file);
            if (module.isPresent()) {
                return module.get().text();
            }
            try (InputStream bytes = Files.newInputStream(file)) {
                return SourceDecoder.read(bytes);
            }
        };
    }

    /** These sources, but with an editor's unsaved text for one file. */
    default Sources with(Path file, String text) {
        return wanted -> FilePaths.same(wanted, file) ? text : read(wanted);
    }
}
