package org.pika.lang.ide.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.pika.lang.build.OutputKind;
import org.pika.lang.source.FilePaths;

/** Finds the files that a command's arguments mean. */
final class SourceFiles {
    private final TerminalReporter reporter;
    private final List<String> named;
    private final Set<Path> found = new LinkedHashSet<>();

    private SourceFiles(TerminalReporter reporter, List<String> named) {
        this.reporter = reporter;
        this.named = named;
    }

    /**
     * The files named and the sources below the folders named, each once and as an absolute path. An argument that
     * means none is reported.
     *
     * @param alsoNamed further extensions that a named file may have
     */
    static List<Path> find(List<Path> arguments, TerminalReporter reporter, String... alsoNamed) {
        SourceFiles files = new SourceFiles(reporter, List.of(alsoNamed));
        arguments.forEach(files::addArgument);
        return List.copyOf(files.found);
    }

    static boolean isSource(Path file) {
        return file.toString().endsWith(OutputKind.SOURCE_EXTENSION);
    }

    private void addArgument(Path argument) {
        if (Files.isDirectory(argument)) {
            if (!addFolder(argument)) {
                reporter.fail(ExitStatus.WRONG_CALL, "there is no .pika file in `" + argument + "`");
            }
        } else if (Files.notExists(argument)) {
            reporter.fail(ExitStatus.WRONG_CALL, "there is no file or folder `" + argument + "`");
        } else if (!isSource(argument) && named.stream().noneMatch(argument.toString()::endsWith)) {
            reporter.fail(ExitStatus.WRONG_CALL, "`" + argument + "` is not a .pika file");
        } else {
            add(argument);
        }
    }

    /** Hidden entries are editors' and tools' own, and links to folders could lead in a circle. */
    private boolean addFolder(Path folder) {
        Set<Path> entries = new TreeSet<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            listing.forEach(entries::add);
        } catch (IOException unreadable) {
            reporter.cannot("read", folder, unreadable);
            return true;
        }
        entries.removeIf(entry -> entry.getFileName().toString().startsWith("."));
        boolean any = false;
        for (Path entry : entries) {
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                any |= addFolder(entry);
            } else if (isSource(entry) && Files.isRegularFile(entry)) {
                add(entry);
                any = true;
            }
        }
        return any;
    }

    private void add(Path file) {
        found.add(FilePaths.absolute(file));
    }
}
