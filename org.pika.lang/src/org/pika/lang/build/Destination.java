package org.pika.lang.build;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;
import org.pika.lang.source.FilePaths;

/** Where outputs go: all into one folder or, without one, each beside its source. */
public record Destination(Optional<Path> folder) {
    public static final Destination BESIDE_SOURCES = new Destination(Optional.empty());

    /** C has no escapes in a header's name, and two question marks may start a trigraph. */
    private static final Pattern NOT_IN_INCLUDES = Pattern.compile("[\"\\\\\\p{Cc}]|\\?\\?");

    public static Destination flat(Path folder) {
        return new Destination(Optional.of(folder.toAbsolutePath()));
    }

    public Path fileOf(Path source, OutputKind kind) {
        return folder.orElse(source.toAbsolutePath().getParent()).resolve(kind.fileName(source));
    }

    public List<Path> filesOf(Path source) {
        return Arrays.stream(OutputKind.values())
                .map(kind -> fileOf(source, kind))
                .toList();
    }

    /** How the header of one source names that of another, which it imports. */
    public String include(Path source, Path imported) {
        Path from = fileOf(source, OutputKind.HEADER).getParent();
        String header = FilePaths.route(from, fileOf(imported, OutputKind.HEADER))
                .toString()
                .replace(File.separatorChar, '/');
        if (NOT_IN_INCLUDES.matcher(header).find()) {
            throw new CompileException(new BuildProblem.UnusablePath(BuildProblem.startOf(source), header));
        }
        return header;
    }
}
