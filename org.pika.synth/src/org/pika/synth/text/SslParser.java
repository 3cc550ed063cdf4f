package org.pika.synth.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.SslFile;

/** Reads {@code .sus}, {@code .syn} and {@code .def} files. Every method throws {@link SslException} at an error. */
public final class SslParser {
    /** The highest number after {@code ssl} that this release reads. Version 2 adds shared and implicit layouts. */
    public static final int VERSION = 2;

    private static final String SEPARATOR = "###";
    private static final Set<String> KNOWN_OPTIONS = Set.of("-b", "-c", "-f", "-o", "-p", "-t", "-x");

    private SslParser() {}

    /** Reads the text of a {@code .sus} file, and passes over warnings. */
    public static SslFile parse(String text) {
        return parse(new SslSource("input.sus", text), List.of(), warning -> {});
    }

    /** Reads a file after the {@code .def} files that supply its predicates. */
    public static SslFile parse(SslSource saved, List<SslSource> definitions, Consumer<SslProblem> warnings) {
        SslSource source = saved.plain();
        SslDeclarationParser declarations = new SslDeclarationParser();
        for (SslSource definition : definitions.stream().map(SslSource::plain).toList()) {
            declarations.read(tokens(definition, 0, definition.text().length(), warnings), false);
        }
        String text = source.text();
        int optionsEnd = hasOptions(text) ? lineEnd(text, 0) : 0;
        Map<String, String> options = optionsEnd == 0 ? Map.of() : options(source, optionsEnd, warnings);
        if (source.path().endsWith(".syn")) {
            declarations.read(betweenSeparators(source, optionsEnd, warnings), true);
        } else {
            declarations.read(tokens(source, optionsEnd, text.length(), warnings), false);
        }
        return declarations.file(options);
    }

    private static SslTokenStream tokens(SslSource source, int start, int end, Consumer<SslProblem> warnings) {
        return new SslTokenStream(source.path(), SslLexer.tokens(source, start, end), warnings);
    }

    private static SslTokenStream betweenSeparators(SslSource source, int from, Consumer<SslProblem> warnings) {
        String text = source.text();
        int opening = text.indexOf(SEPARATOR, from);
        if (opening < 0) {
            throw new SslException(
                    source.path(), Location.NONE, "in a .syn file, the specifications follow a line with '###'");
        }
        int start = lineEnd(text, opening);
        int closing = text.indexOf(SEPARATOR, start);
        return tokens(source, start, closing < 0 ? text.length() : text.lastIndexOf('\n', closing), warnings);
    }

    private static boolean hasOptions(String text) {
        return text.startsWith("#") && !text.startsWith(SEPARATOR);
    }

    private static int lineEnd(String text, int from) {
        int newline = text.indexOf('\n', from);
        return newline < 0 ? text.length() : newline;
    }

    private static Map<String, String> options(SslSource source, int end, Consumer<SslProblem> warnings) {
        Map<String, String> options = new LinkedHashMap<>();
        Matcher option = Pattern.compile("(?<=[\\s#.])(--?[A-Za-z][\\w-]*)(?:[ \\t=]+([^\\s-]\\S*))?")
                .matcher(source.text().substring(0, end).replaceAll("[" + SslLexer.BLANKS + "]", " "));
        while (option.find()) {
            if (KNOWN_OPTIONS.contains(option.group(1))) {
                options.put(option.group(1), option.group(2) == null ? "true" : option.group(2));
            } else {
                warnings.accept(new SslProblem(
                        source.path(),
                        new Location(1, option.start() + 1),
                        "the option '" + option.group(1) + "' is unknown and has no effect"));
            }
        }
        return options;
    }
}
