package org.pika.lang.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.pika.lang.core.Position;

/**
 * A module that comes with Pika. Its text is the resource {@code std/NAME.pika} beside this class, in which each
 * declaration starts in the first column and goes on in lines that are indented or close a brace.
 */
public enum LibraryModule {
    ARRAY,
    BASICS,
    LIST,
    MAYBE,
    MAP,
    SET,
    HEAP,
    QUEUE,
    FLOAT,
    STRING,
    TABLE;

    /** Only the library can name the functions and constructors below this line. */
    private static final String PRIVATE = "-- Private";

    private final String importName = Position.LIBRARY + "/" + name().toLowerCase(Locale.ROOT);
    private final Path file = Path.of(importName + ".pika");
    private String text;
    private List<String> publicLines;

    /** Whether an import asks for a module, and not for a file. */
    public static boolean isMeantBy(String imported) {
        return imported.startsWith(Position.LIBRARY + "/")
                && !imported.toLowerCase(Locale.ROOT).endsWith(".pika");
    }

    public static Optional<LibraryModule> named(String imported) {
        return Stream.of(values())
                .filter(module -> module.toString().equals(imported))
                .findFirst();
    }

    /** The module whose {@link #file} this is. */
    public static Optional<LibraryModule> at(Path file) {
        return file.isAbsolute()
                ? Optional.empty()
                : Stream.of(values())
                        .filter(module -> module.file().equals(file))
                        .findFirst();
    }

    /** The module of which a file on disk is an exact copy, such as the one that an editor shows. */
    public static Optional<LibraryModule> copiedIn(SourceText source) {
        return Stream.of(values())
                .filter(module ->
                        source.file().endsWith(module.file()) && module.text().equals(source.text()))
                .findFirst();
    }

    /** The path that positions in it name. It is on no disk, and unlike a source's it is relative. */
    public Path file() {
        return file;
    }

    public synchronized String text() {
        if (text == null) {
            try (InputStream bytes = LibraryModule.class.getResourceAsStream(this + ".pika")) {
                text = new String(bytes.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
            } catch (IOException damaged) {
                throw new UncheckedIOException(damaged);
            }
        }
        return text;
    }

    /** The first sentence of the comment that opens it. */
    public String summary() {
        return text().substring("-- ".length(), text().indexOf('.') + 1);
    }

    /** Whether what is declared on this line is hidden from users. */
    public boolean isPrivate(int line) {
        return line > publicLines().size();
    }

    /** Whether a public signature names the type. If it is declared in private, it is then abstract. */
    public boolean exposes(String type) {
        return publicLines().stream()
                .anyMatch(line -> line.contains(" : ")
                        && !line.startsWith("--")
                        && LibraryExcerpt.namesIn(line).contains(type));
    }

    private synchronized List<String> publicLines() {
        if (publicLines == null) {
            List<String> lines = List.of(text().split("\n"));
            publicLines = lines.contains(PRIVATE) ? lines.subList(0, lines.indexOf(PRIVATE)) : lines;
        }
        return publicLines;
    }

    /** As an import names it. */
    @Override
    public String toString() {
        return importName;
    }
}
