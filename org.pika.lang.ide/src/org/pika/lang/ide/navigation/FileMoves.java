package org.pika.lang.ide.navigation;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.text.Imports;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.ide.text.WorkspaceFiles;
import org.pika.lang.source.LibraryModule;

/** Keeps imports right while files and folders move: those of the files that move, and those that name them. */
public record FileMoves(Map<Path, Path> moves, ReferenceSearch search) {
    /** By the paths that the files have before the move. */
    public Map<Path, List<Edit>> edits() {
        Set<Path> sources = WorkspaceFiles.of(search.workspace(), moves.keySet(), search::checkCancelled);
        moves.keySet()
                .forEach(moving ->
                        sources.addAll(WorkspaceFiles.under(moving, Integer.MAX_VALUE, search::checkCancelled)));
        Map<Path, List<Edit>> edits = new LinkedHashMap<>();
        for (Path source : sources) {
            search.checkCancelled();
            String text = search.text(source);
            List<Edit> found = Imports.of(source, SourceTokens.of(text)).stream()
                    .flatMap(link -> edit(source, text, link).stream())
                    .toList();
            if (!found.isEmpty()) {
                edits.put(source, found);
            }
        }
        return Collections.unmodifiableMap(edits);
    }

    private Optional<Edit> edit(Path importer, String text, Imports.Link link) {
        String written = link.span().in(text).replace("\"", "");
        Path from = moved(moves, importer);
        Path to = moved(moves, link.file());
        boolean untouched = LibraryModule.isMeantBy(written) || from.equals(importer) && to.equals(link.file());
        if (untouched || from.resolveSibling(written).normalize().equals(to)) {
            return Optional.empty();
        }
        String path = Path.of(written).isAbsolute() ? to.toString() : Imports.spelling(from, to);
        return Optional.of(new Edit(link.span(), "\"" + path + "\""));
    }

    /** Of several moves that take a file along, the innermost counts. */
    public static Path moved(Map<Path, Path> moves, Path file) {
        return moves.keySet().stream()
                .filter(file::startsWith)
                .max(Comparator.comparingInt(Path::getNameCount))
                .map(old -> moves.get(old).resolve(old.relativize(file)))
                .orElse(file);
    }
}
