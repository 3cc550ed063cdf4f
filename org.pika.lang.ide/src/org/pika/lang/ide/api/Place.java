package org.pika.lang.ide.api;

import java.nio.file.Path;

/** A stretch of some file. */
public record Place(Path file, Span span) {}
