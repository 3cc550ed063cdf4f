package org.pika.lang.ide.navigation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.ide.api.GeneratedPlace;
import org.pika.lang.ide.api.Instance;
import org.pika.lang.ide.api.Output;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;

/** Finds instances by name in the outputs beside a source, which may be older than the text in the editor. */
public final class GeneratedPlaces {
    private GeneratedPlaces() {}

    public static List<GeneratedPlace> find(Path source, List<Instance> instances, Output output) {
        Path file = Destination.BESIDE_SOURCES.fileOf(source, kind(output));
        String text;
        try {
            text = Files.readString(file);
        } catch (IOException notBuilt) {
            return List.of();
        }
        return instances.stream()
                .flatMap(instance -> find(text, instance, output)
                        .map(span ->
                                new GeneratedPlace(instance.procedure(), instance.layouts(), new Place(file, span)))
                        .stream())
                .toList();
    }

    private static Optional<Span> find(String text, Instance instance, Output output) {
        String procedure = "(" + Pattern.quote(instance.procedure()) + ")";
        String definition =
                switch (output) {
                    case SSL -> "^function predicate `?(" + Pattern.quote(instance.predicate()) + ")`?\\(";
                    case C -> "^\\w[\\w *]*[ *]" + procedure + "\\([^;{]*\\{";
                    case DERIVATION -> "^derive `?" + procedure + "`?[ :]";
                };
        Matcher found = Pattern.compile(definition, Pattern.MULTILINE).matcher(text);
        return found.find() ? Optional.of(Span.between(found.start(1), found.end(1))) : Optional.empty();
    }

    private static OutputKind kind(Output output) {
        return switch (output) {
            case SSL -> OutputKind.SSL;
            case C -> OutputKind.C;
            case DERIVATION -> OutputKind.PROOF;
        };
    }
}
