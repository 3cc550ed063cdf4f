package org.pika.lang.front.resource;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.pika.lang.core.Position;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.pika.Import;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.LibraryModule;

/** An import with the file that it names, or else the {@code failure} to read that. */
public record ImportedFile(Import statement, Optional<PikaResource> file, String failure) {
    static ImportedFile load(PikaResource importer, Import statement) {
        if (LibraryModule.isMeantBy(statement.getPath())) {
            Optional<PikaResource> module =
                    LibraryModule.named(statement.getPath()).map(importer.files()::open);
            return new ImportedFile(statement, module, module.isPresent() ? "" : "Pika has no such module");
        }
        Path path;
        try {
            path = FilePaths.imported(importer.file(), statement.getPath());
        } catch (InvalidPathException invalid) {
            return new ImportedFile(statement, Optional.empty(), "no file can have this name");
        }
        if (!statement.getPath().toLowerCase(Locale.ROOT).endsWith(".pika")) {
            return new ImportedFile(statement, Optional.empty(), "the name of a source ends in `.pika`");
        }
        try {
            PikaResource file = FilePaths.same(path, importer.file())
                    ? importer
                    : importer.files().open(path);
            return new ImportedFile(statement, Optional.of(file), "");
        } catch (IOException unreadable) {
            return new ImportedFile(statement, Optional.empty(), BuildProblem.reason(unreadable));
        }
    }

    public Position position() {
        return Places.of(statement, Literals.IMPORT__PATH);
    }

    /** The name after {@code as}. */
    public Optional<String> qualifier() {
        return Optional.ofNullable(statement.getQualifier());
    }
}
