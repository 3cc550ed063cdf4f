package org.pika.lang.ide.fixes;

import static com.google.common.io.Files.getNameWithoutExtension;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pika.lang.ide.api.Declared;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ide.text.DeclaredNames;
import org.pika.lang.ide.text.Imports;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.ide.text.WorkspaceFiles;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.LibraryModule;
import org.pika.lang.source.SourceText;

/** Finds the imports that would give a file a name: from the library, and from the sources around it. */
public final class ImportFixes {
    /** A folder and the folders directly in it. */
    private static final int DEPTH = 2;

    private static final Supplier<List<Source>> LIBRARY = Suppliers.memoize(
            () -> Stream.of(LibraryModule.values()).map(ImportFixes::read).toList());

    /** What an import's string would say, and the names that it would give. */
    private record Source(String path, List<Declared> names) {}

    private final Path file;
    private final Workspace workspace;
    private final Supplier<Map<Path, String>> nearby = Suppliers.memoize(this::readNearby);
    private final Map<Path, Source> scanned = new HashMap<>();

    public ImportFixes(Path file, Workspace workspace) {
        this.file = file;
        this.workspace = workspace;
    }

    /** The import statements that would declare a name, which may be qualified, as one of these kinds. */
    List<String> statementsFor(String written, Set<OutlineNode.Kind> kinds) {
        int dot = written.indexOf('.');
        String qualifier = written.substring(0, Math.max(0, dot));
        String name = written.substring(dot + 1);
        List<String> paths = Stream.concat(nearbyWith(name), LIBRARY.get().stream())
                .filter(source -> source.names().stream()
                        .anyMatch(each -> each.name().equals(name) && kinds.contains(each.kind())))
                .map(Source::path)
                .toList();
        List<String> alike = paths.stream()
                .filter(path -> getNameWithoutExtension(path).equalsIgnoreCase(qualifier))
                .toList();
        return (alike.isEmpty() ? paths : alike)
                .stream()
                        .map(path -> "import \"" + path + "\"" + (qualifier.isEmpty() ? "" : " as " + qualifier) + ";")
                        .toList();
    }

    private static Source read(LibraryModule module) {
        SourceText text = new SourceText(module.file(), module.text());
        return new Source(
                module.toString(),
                DeclaredNames.in(module.file(), module.text()).stream()
                        .filter(each -> !module.isPrivate(
                                        text.position(each.place().span().offset(), 0)
                                                .line())
                                || each.kind() == OutlineNode.Kind.TYPE && module.exposes(each.name()))
                        .toList());
    }

    /** Most texts lack the word, and so need no lexing. */
    private Stream<Source> nearbyWith(String word) {
        return nearby.get().keySet().stream()
                .filter(other -> nearby.get().get(other).contains(word))
                .map(other -> scanned.computeIfAbsent(other, this::scan));
    }

    private Source scan(Path other) {
        return new Source(
                Imports.spelling(file, other),
                leadsHere(other, new HashSet<>())
                        ? List.of()
                        : DeclaredNames.in(other, nearby.get().get(other)));
    }

    private Map<Path, String> readNearby() {
        Set<Path> files = new TreeSet<>(workspace.unsaved().keySet());
        // A lone file may lie in a home folder, of which no more than the top is read.
        boolean inProject = workspace.roots().stream().anyMatch(file::startsWith);
        files.addAll(WorkspaceFiles.under(file.getParent(), inProject ? DEPTH : 1, () -> {}));
        Path above = file.getParent().getParent();
        if (above != null && workspace.roots().stream().anyMatch(above::startsWith)) {
            files.addAll(WorkspaceFiles.under(above, DEPTH, () -> {}));
        }
        files.removeIf(other -> !other.toString().endsWith(".pika"));
        return Maps.toMap(files, this::textOf);
    }

    /** Whether importing a file would close a cycle. */
    private boolean leadsHere(Path other, Set<Path> seen) {
        return FilePaths.same(other, file)
                || seen.add(other)
                        && Imports.of(other, SourceTokens.of(textOf(other))).stream()
                                .anyMatch(link -> link.file().isAbsolute() && leadsHere(link.file(), seen));
    }

    private String textOf(Path other) {
        return workspace.text(other).orElse("");
    }
}
