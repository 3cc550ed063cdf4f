package org.pika.lang.core;

import java.nio.file.Path;

/** A stretch of decoded source text. Lines and columns count from 1, the offset from 0. */
public record Position(Path file, int offset, int length, int line, int column) {
    /** How a trap names this place: without the folder, so that output does not depend on where it was built. */
    public String fileAndLine() {
        return file.getFileName() + ":" + line;
    }
}
