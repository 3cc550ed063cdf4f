package org.pika.lang.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Paths in the presence of links. A file keeps the spelling by which it was reached, so that messages, outputs and
 * includes follow the user's view of the folders; whether two spellings mean one file is asked here.
 */
public final class FilePaths {
    private FilePaths() {}

    /** The path from the root, without {@code .} and {@code ..}. Unlike {@link Path#normalize}, it means the same file. */
    public static Path absolute(Path path) {
        Path whole = path.toAbsolutePath();
        Path walked = whole.getRoot();
        for (Path name : whole) {
            walked = name.toString().equals("..")
                    ? above(walked)
                    : walked.resolve(name).normalize();
        }
        return walked;
    }

    /** The one spelling that all symbolic links to a file share. The file need not exist. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            Path file = path.toAbsolutePath().normalize();
            return file.getParent() == null ? file : real(file.getParent()).resolve(file.getFileName());
        }
    }

    /** A key that is equal for all paths to a file, hard links too. Saving the file may change it. */
    public static Object identity(Path path) {
        try {
            return Objects.requireNonNullElseGet(
                    Files.readAttributes(path, BasicFileAttributes.class).fileKey(), () -> real(path));
        } catch (IOException missing) {
            return real(path);
        }
    }

    public static boolean same(Path one, Path other) {
        return one.equals(other) || identity(one).equals(identity(other));
    }

    /**
     * The file that an import names. Where the system finds none, it is sought as if the importer's folders were no
     * links, and then beside the file that the importer is a link to.
     */
    public static Path imported(Path importer, String name) {
        Path written = importer.resolveSibling(name);
        return Stream.<Supplier<Path>>of(
                        () -> absolute(written),
                        written::normalize,
                        () -> absolute(real(importer).resolveSibling(name)))
                .map(Supplier::get)
                .filter(Files::exists)
                .findFirst()
                .orElseGet(() -> absolute(written));
    }

    /** The relative path that the system follows from a folder to a file. */
    public static Path route(Path folder, Path file) {
        Path from = absolute(folder);
        Path to = absolute(file);
        Path climbed = Path.of("");
        while (!to.startsWith(from) && from.getParent() != null) {
            if (Files.isSymbolicLink(from) && to.startsWith(real(from))) {
                from = real(from);
            } else {
                from = above(from);
                climbed = climbed.resolve("..");
            }
        }
        return to.startsWith(from) ? climbed.resolve(from.relativize(to)) : to;
    }

    /** Where {@code ..} leads: from a link, to the parent of its target. */
    private static Path above(Path folder) {
        Path parent = (Files.isSymbolicLink(folder) ? real(folder) : folder).getParent();
        return parent == null ? folder : parent;
    }
}
