package org.pika.lang.build;

import java.nio.file.Path;

/** The files that one source gives. */
public enum OutputKind {
    SSL(".sus"),
    HEADER(".h"),
    C(".c"),
    PROOF(".proof");

    public static final String SOURCE_EXTENSION = ".pika";

    private final String extension;

    OutputKind(String extension) {
        this.extension = extension;
    }

    public String fileName(Path source) {
        return baseName(source) + extension;
    }

    /** A file's name without its extension. */
    public static String baseName(Path source) {
        String name = source.getFileName().toString();
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }
}
