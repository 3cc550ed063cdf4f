package org.pika.tests.soundness;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pika.lang.source.Sources;
import org.pika.tests.soundness.generator.ProgramGenerator;

/** A program in memory: the text of each file by its name, the importer first. */
record Sample(Map<String, String> files) {
    static Sample generated(long seed) {
        return new Sample(ProgramGenerator.generate(seed));
    }

    static Path path(String name) {
        return Path.of("sample", name).toAbsolutePath();
    }

    Path file() {
        return path(files.keySet().iterator().next());
    }

    Sources sources() {
        return file -> Optional.ofNullable(files.get(file.getFileName().toString()))
                .orElseThrow(() -> new NoSuchFileException(file.toString()));
    }

    Sample with(String name, String text) {
        Map<String, String> changed = new LinkedHashMap<>(files);
        changed.put(name, text);
        return new Sample(changed);
    }

    @Override
    public String toString() {
        return files.entrySet().stream()
                .map(file -> "-- " + file.getKey() + "\n" + file.getValue())
                .collect(Collectors.joining("\n"));
    }
}
