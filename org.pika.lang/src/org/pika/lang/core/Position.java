package org.pika.lang.core;

import java.nio.file.Path;

/** A stretch of decoded source text. Lines and columns count from 1, the offset from 0. */
public record Position(Path file, int offset, int length, int line, int column) {
    /** The folder of the modules that come with Pika. */
    public static final String LIBRARY = "std";

    /** Whether it is in such a module, whose path is relative, unlike a source's. */
    public boolean isInLibrary() {
        return file.startsWith(LIBRARY);
    }

    /** How a trap names this place: without the folder, so that output does not depend on where it was built. */
    public String fileAndLine() {
        return (isInLibrary() ? LIBRARY + "/" : "") + file.getFileName() + ":" + line;
    }
}
