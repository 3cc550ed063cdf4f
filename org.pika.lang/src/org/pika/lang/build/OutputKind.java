package org.pika.lang.build;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** The files that one source gives. */
public enum OutputKind {
    SSL(".sus"),
    HEADER(".h"),
    C(".c"),
    PROOF(".proof"),
    CERTIFICATE(".v");

    public static final String SOURCE_EXTENSION = ".pika";

    /** Coq takes a file's name as the name of a module. */
    private static final Pattern NOT_IN_COQ_NAMES = Pattern.compile("^[^\\p{L}_]|[^\\p{L}0-9_']");

    private final String extension;

    OutputKind(String extension) {
        this.extension = extension;
    }

    public String fileName(Path source) {
        String base = baseName(source);
        return (this == CERTIFICATE ? NOT_IN_COQ_NAMES.matcher(base).replaceAll("_") : base) + extension;
    }

    /** A file's name without its extension. */
    public static String baseName(Path source) {
        String name = source.getFileName().toString();
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }
}
