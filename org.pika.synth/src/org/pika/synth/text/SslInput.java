package org.pika.synth.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.SslFile;

/** A file of specifications, and the {@code .def} files that supply its predicates. */
public record SslInput(SslSource specifications, List<SslSource> definitions) {
    /** Reads a {@code .sus} file, or a {@code .syn} file and the {@code .def} files in its folder. */
    public static SslInput read(Path file) throws IOException {
        SslSource specifications = SslSource.read(file);
        List<SslSource> definitions = new ArrayList<>();
        if (file.toString().endsWith(".syn")) {
            try (Stream<Path> siblings = Files.list(file.toAbsolutePath().getParent())) {
                for (Path sibling : siblings.sorted().toList()) {
                    if (sibling.toString().endsWith(".def") && Files.isRegularFile(sibling)) {
                        definitions.add(SslSource.read(file.resolveSibling(sibling.getFileName())));
                    }
                }
            }
        }
        return new SslInput(specifications, List.copyOf(definitions));
    }

    public String path() {
        return specifications.path();
    }

    /** The name that the outputs share: the file's, without its suffix. */
    public String baseName() {
        String name = specifications.fileName();
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    public SslFile parse(Consumer<SslProblem> warnings) {
        return SslParser.parse(specifications, definitions, warnings);
    }

    /** The file that declares a predicate. */
    public String pathOf(Predicate predicate) {
        return definitions.stream()
                .filter(source -> SslParser.parse(new SslSource("", ""), List.of(source), warning -> {})
                        .predicates()
                        .containsKey(predicate.name()))
                .findFirst()
                .orElse(specifications)
                .path();
    }
}
