package org.pika.lang.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.core.Program;
import org.pika.lang.source.FilePaths;

/** The Make rules that say which sources each output of a build depends on. */
public final class DependencyFile {
    /** A target that is no file, so that what depends on it is always made again. */
    private static final String MISSING = ".pika-output-is-missing";

    private final Destination destination;
    private final Map<Path, Set<Path>> inputsBySource = new LinkedHashMap<>();
    private final Map<Object, Set<Path>> inputsByIdentity = new HashMap<>();

    public DependencyFile(Destination destination) {
        this.destination = destination;
    }

    /** Adds a source whose imports have been added. */
    public void add(Program program) {
        Set<Path> inputs = new LinkedHashSet<>(List.of(program.file()));
        program.imports()
                .forEach(imported ->
                        inputs.addAll(inputsByIdentity.getOrDefault(FilePaths.identity(imported), Set.of(imported))));
        inputsBySource.put(program.file(), inputs);
        inputsByIdentity.put(FilePaths.identity(program.file()), inputs);
    }

    /** The file always gets a new date. Unchanged outputs keep theirs, so this is the target that Make can rely on. */
    public void write(Path file) throws IOException {
        OutputWriter.write(file, Map.of(file, text(file.toAbsolutePath())));
        Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    }

    private String text(Path file) {
        // CMake and Ninja know no comments: the colon makes this one an empty rule to them.
        StringBuilder text = new StringBuilder("# " + OutputWriter.MARK + ":\n");
        text.append(rule(List.of(file), inputsBySource.keySet()));
        inputsBySource.forEach((source, inputs) -> text.append(rule(destination.filesOf(source), inputs)));
        // With a rule of its own, a source that is deleted does not stop Make.
        inputsBySource.keySet().forEach(source -> text.append(rule(List.of(source), List.of())));
        // Only Make needs these, so to the others, as above, they must look like targets without prerequisites.
        MakeNames.target(file).ifPresent(self -> inputsBySource
                .keySet()
                .forEach(source ->
                        text.append(self + ":$(if $(and " + outputsPresent(source) + "),," + MISSING + ") #:\n")));
        return text.append(MISSING + ":\n").toString();
    }

    private String outputsPresent(Path source) {
        return destination.filesOf(source).stream().map(MakeNames::ifPresent).collect(Collectors.joining(","));
    }

    private static String rule(Collection<Path> targets, Collection<Path> inputs) {
        return targets.stream()
                        .flatMap(target -> MakeNames.target(target).stream())
                        .collect(Collectors.joining(" "))
                + ":"
                + inputs.stream()
                        .map(input -> " " + MakeNames.prerequisite(input))
                        .collect(Collectors.joining())
                + "\n";
    }
}
