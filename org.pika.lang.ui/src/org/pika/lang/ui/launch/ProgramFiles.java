package org.pika.lang.ui.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.OutputWriter;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ui.CSource;
import org.pika.lang.ui.ResourcePaths;

/** The C files of a project, and which of them make up a program. */
final class ProgramFiles {
    private final List<IFile> mains = new ArrayList<>();
    private final List<IFile> helpers = new ArrayList<>();

    ProgramFiles(IProject project) throws CoreException {
        project.accept(resource -> {
            if (resource instanceof IFile file && "c".equals(file.getFileExtension())) {
                ResourcePaths.pathOf(file)
                        .filter(path -> !OutputWriter.isGenerated(path))
                        .ifPresent(path -> (read(path).hasMain() ? mains : helpers).add(file));
            }
            return !ResourcePaths.isHiddenFolder(resource);
        });
    }

    /** The files with a {@code main} that the user may mean: those in the selection, else those that use it, else all. */
    List<IFile> mainsFor(IResource selected) {
        List<IFile> inside = mains.stream().filter(selected::contains).toList();
        if (!inside.isEmpty()) {
            return inside;
        }
        Path header = Destination.BESIDE_SOURCES.fileOf(path(selected), OutputKind.HEADER);
        List<IFile> users = mains.stream()
                .filter(main -> reached(List.of(main)).contains(header))
                .toList();
        return users.isEmpty() ? List.copyOf(mains) : users;
    }

    /** The main file, the hand-written files that no other program owns, and the C behind each header that they include. */
    List<Path> program(IFile main) {
        List<IFile> written = new ArrayList<>(List.of(main));
        helpers.stream().filter(helper -> belongs(helper.getParent(), main)).forEach(written::add);
        Set<Path> reached = reached(written);
        Set<Path> included =
                reached.stream().flatMap(file -> includes(file).stream()).collect(Collectors.toSet());
        return reached.stream()
                .filter(file -> file.toString().endsWith(".c") && !included.contains(file))
                .toList();
    }

    /** A folder belongs to the nearest programs at or above it, and to all if there is none. */
    private boolean belongs(IContainer folder, IFile main) {
        return folder == null
                || folder.equals(main.getParent())
                || mains.stream().noneMatch(other -> other.getParent().equals(folder))
                        && belongs(folder.getParent(), main);
    }

    private static Set<Path> reached(List<IFile> start) {
        Set<Path> reached = new LinkedHashSet<>();
        Deque<Path> pending =
                new ArrayDeque<>(start.stream().map(ProgramFiles::path).toList());
        while (!pending.isEmpty()) {
            Path file = pending.pop();
            if (reached.add(file)) {
                for (Path header : includes(file)) {
                    pending.add(header);
                    Path body = Destination.BESIDE_SOURCES.fileOf(header, OutputKind.C);
                    if (Files.isRegularFile(body) && !read(body).hasMain()) {
                        pending.add(body);
                    }
                }
            }
        }
        return reached;
    }

    private static List<Path> includes(Path file) {
        return read(file).includes().stream()
                .map(CSource.Include::file)
                .filter(Files::isRegularFile)
                .toList();
    }

    /** An unreadable file counts as empty, and is left for the C compiler to report. */
    private static CSource read(Path file) {
        return new CSource(file, Workspace.NONE.text(file).orElse(""));
    }

    private static Path path(IResource resource) {
        return resource.getLocation().toPath();
    }
}
