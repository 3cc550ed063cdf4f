package org.pika.lang.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pika.lang.core.Position;

/**
 * A module that comes with Pika. Its text is the resource {@code std/NAME.pika} beside this class, in which each
 * declaration starts in the first column and goes on in indented lines.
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
    FLOAT;

    /** Only the library can name the functions and constructors below this line. */
    private static final String PRIVATE = "\n-- Private\n";

    private String text;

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
        return Stream.of(values()).filter(module -> module.file().equals(file)).findFirst();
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
        return Path.of(this + ".pika");
    }

    public synchronized String text() {
        if (text == null) {
            try (InputStream bytes = LibraryModule.class.getResourceAsStream(this + ".pika")) {
                text = new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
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

    /** Whether what is declared at this offset is hidden from users. */
    public boolean isPrivate(int offset) {
        return offset > publicEnd();
    }

    /** Whether a public signature names the type. If it is declared in private, it is then abstract. */
    public boolean exposes(String type) {
        return Pattern.compile("(?m)^[a-z][\\w']* : .*\\b" + type + "\\b")
                .matcher(text())
                .region(0, publicEnd())
                .find();
    }

    private int publicEnd() {
        int line = text().indexOf(PRIVATE);
        return line < 0 ? text().length() : line;
    }

    /** As an import names it. */
    @Override
    public String toString() {
        return Position.LIBRARY + "/" + name().toLowerCase(Locale.ROOT);
    }
}
