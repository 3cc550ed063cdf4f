package org.pika.lang.ui.rename;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.OutputWriter;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.navigation.FileMoves;
import org.pika.lang.ide.text.Imports;
import org.pika.lang.ui.CSource;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.builder.PikaNature;

/** Keeps each {@code #include} of a generated file right while its source moves, in the C of all Pika projects. */
final class IncludeEdits {
    private static final Set<String> C_EXTENSIONS = Set.of("c", "h", "cc", "cpp", "cxx", "hh", "hpp");

    private final Map<Path, Path> moves;
    private final Map<Path, List<Edit>> edits = new LinkedHashMap<>();

    private IncludeEdits(Map<Path, Path> moves) {
        this.moves = moves;
    }

    static Map<Path, List<Edit>> of(Map<Path, Path> moves) throws CoreException {
        IncludeEdits found = new IncludeEdits(moves);
        for (IProject project : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
            if (PikaNature.isOn(project)) {
                project.accept(resource -> {
                    if (resource instanceof IFile file
                            && C_EXTENSIONS.contains(String.valueOf(file.getFileExtension()))) {
                        ResourcePaths.pathOf(file)
                                .filter(path -> !OutputWriter.isGenerated(path))
                                .ifPresent(path -> textOf(file, path).ifPresent(text -> found.read(path, text)));
                    }
                    return !ResourcePaths.isHiddenFolder(resource);
                });
            }
        }
        return found.edits;
    }

    private void read(Path includer, String text) {
        for (CSource.Include include : new CSource(includer, text).includes()) {
            Path from = FileMoves.moved(moves, includer);
            movedOutput(include.file())
                    .filter(to -> !from.resolveSibling(include.span().in(text))
                            .normalize()
                            .equals(to))
                    .ifPresent(to -> edits.computeIfAbsent(includer, key -> new ArrayList<>())
                            .add(new Edit(include.span(), Imports.spelling(from, to))));
        }
    }

    /** Where a source's header or C will be generated. Empty for a file of the user's. */
    private Optional<Path> movedOutput(Path included) {
        Path source = included.resolveSibling(OutputKind.baseName(included) + "." + ResourcePaths.SOURCE_EXTENSION);
        if (!Files.isRegularFile(source) || Files.exists(included) && !OutputWriter.isGenerated(included)) {
            return Optional.empty();
        }
        return Stream.of(OutputKind.HEADER, OutputKind.C)
                .filter(kind -> Destination.BESIDE_SOURCES.fileOf(source, kind).equals(included))
                .map(kind -> Destination.BESIDE_SOURCES.fileOf(FileMoves.moved(moves, source), kind))
                .findFirst();
    }

    /** The text as an edit will find it. A file that is not in its encoding has none, since a save would harm it. */
    private static Optional<String> textOf(IFile file, Path path) {
        ITextFileBuffer open =
                FileBuffers.getTextFileBufferManager().getTextFileBuffer(file.getFullPath(), LocationKind.IFILE);
        try {
            return Optional.of(
                    open != null
                            ? open.getDocument().get()
                            : Files.readString(path, Charset.forName(file.getCharset()))
                                    .replaceFirst("^\uFEFF", ""));
        } catch (IOException | CoreException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }
}
