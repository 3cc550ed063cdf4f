package org.pika.lang.ide.completion;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pika.lang.core.Position;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Span;
import org.pika.lang.source.LibraryModule;

/** The sources, folders and modules that the string of an {@code import} could go on with. */
final class ImportProposals {
    private static final Pattern OPEN_STRING = Pattern.compile("\\bimport\\s*\"([^\"]*/)?([^\"/]*)$");

    private ImportProposals() {}

    /** Empty if the cursor is not in such a string. */
    static Optional<List<Completion>> at(Path file, String text, int offset) {
        Matcher string = OPEN_STRING.matcher(text).region(text.lastIndexOf('\n', offset - 1) + 1, offset);
        if (!string.find()) {
            return Optional.empty();
        }
        Proposals proposals = new Proposals(text, Span.between(string.start(2), offset));
        for (Path entry : list(file, string.group(1) == null ? "." : string.group(1))) {
            String name = entry.getFileName().toString();
            if (Files.isDirectory(entry) && !name.startsWith(".")) {
                proposals.plain(name + "/", Completion.Kind.FILE, "");
            } else if (name.endsWith(".pika") && !entry.equals(file)) {
                proposals.plain(name, Completion.Kind.FILE, "");
            }
        }
        String folder = string.group(1) == null ? "" : string.group(1);
        String library = Position.LIBRARY + "/";
        if (folder.isEmpty() && !Files.isDirectory(file.resolveSibling(library))) {
            proposals.plain(library, Completion.Kind.FILE, "The modules that come with Pika.");
        } else if (folder.equals(library)) {
            for (LibraryModule module : LibraryModule.values()) {
                proposals.plain(module.toString().substring(library.length()), Completion.Kind.FILE, module.summary());
            }
        }
        return Optional.of(proposals.result());
    }

    private static List<Path> list(Path file, String folder) {
        try (Stream<Path> entries = Files.list(file.resolveSibling(folder).normalize())) {
            return entries.sorted().toList();
        } catch (IOException | UncheckedIOException | InvalidPathException noSuchFolder) {
            return List.of();
        }
    }
}
