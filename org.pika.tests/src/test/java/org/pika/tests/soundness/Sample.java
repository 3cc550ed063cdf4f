package org.pika.tests.soundness;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.pika.lang.source.Sources;
import org.pika.tests.soundness.generator.ProgramGenerator;
import org.pika.tests.soundness.generator.Scheme;

/** A program in memory: the text of each file by its name, the importer first. */
record Sample(Map<String, String> files) {
    static Sample generated(long seed) {
        return new Sample(ProgramGenerator.generate(seed));
    }

    /** One program under so many schemes. The first is one of those that mix kinds of layout, where most can go wrong. */
    static List<Sample> variants(long seed, int count) {
        Random random = new Random(seed);
        List<Scheme> schemes = new ArrayList<>(List.of(Scheme.values()));
        Collections.shuffle(schemes, random);
        Collections.swap(schemes, 0, schemes.indexOf(random.nextBoolean() ? Scheme.MIXED : Scheme.NARROW));
        return schemes.stream()
                .limit(count)
                .map(scheme -> new Sample(ProgramGenerator.generate(seed, scheme)))
                .toList();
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
