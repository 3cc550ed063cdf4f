package org.pika.lang.front.validation;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.core.Position;
import org.pika.lang.errors.ImportProblem;
import org.pika.lang.front.resource.ImportedFile;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.scoping.NearNames;
import org.pika.lang.pika.Model;
import org.pika.lang.source.LibraryModule;

/** Every import below a file can be read, and none leads back to where it came from. */
final class ImportCheck extends ComposedCheck {
    @Check
    void readable(Model model) {
        for (ImportedFile direct : file().imports()) {
            if (direct.file().isEmpty()) {
                String path = direct.statement().getPath();
                report(new ImportProblem.UnreadableSource(
                        direct.position(),
                        path,
                        direct.failure(),
                        near(file(), path).or(() -> module(path)).orElse("")));
            }
        }
    }

    /** A cycle is reported once, at its import that is nearest to the file that was asked for. */
    @Check
    void acyclic(Model model) {
        for (List<ImportedFile> cycle :
                compilation().map(Compilation::root).orElse(file()).closure().cycles()) {
            if (cycle.get(0).statement().eContainer() == model) {
                List<String> names = new ArrayList<>();
                cycle.forEach(step -> names.add(
                        PikaResource.of(step.statement()).file().getFileName().toString()));
                names.add(names.get(0));
                report(new ImportProblem.ImportCycle(cycle.get(0).position(), names));
            }
        }
    }

    /** A source in the same folder whose name is like the missing one. */
    private static Optional<String> near(PikaResource importer, String path) {
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        String[] siblings = new File(importer.file().toFile().getParentFile(), folder).list();
        List<String> stems = Arrays.stream(siblings == null ? new String[0] : siblings)
                .filter(name -> name.endsWith(".pika") && !importer.file().endsWith(name))
                .map(ImportCheck::stem)
                .sorted()
                .toList();
        String stem = stem(path.substring(folder.length()));
        String meant =
                stems.contains(stem) ? stem : NearNames.nearest(stem, stems).orElse("");
        return meant.isEmpty() || path.equals(folder + meant + ".pika")
                ? Optional.empty()
                : Optional.of(folder + meant + ".pika");
    }

    /** The module whose name is like the last part of the path. */
    private static Optional<String> module(String path) {
        String folder = Position.LIBRARY + "/";
        String stem = stem(path.substring(path.lastIndexOf('/') + 1));
        List<String> stems = Stream.of(LibraryModule.values())
                .map(module -> module.toString().substring(folder.length()))
                .toList();
        boolean namesFile = path.endsWith(".pika") && !path.startsWith(folder);
        return (stems.contains(stem) ? Optional.of(stem) : NearNames.nearest(stem, stems))
                .filter(meant -> !namesFile)
                .map(folder::concat);
    }

    private static String stem(String name) {
        return name.replaceFirst("\\.pika$", "");
    }
}
