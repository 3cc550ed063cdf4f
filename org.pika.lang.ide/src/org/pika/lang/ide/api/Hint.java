package org.pika.lang.ide.api;

import org.pika.lang.core.MemoryNote;

/** A word to show in front of {@code span}, where a value is copied, converted or built in place. */
public record Hint(Span span, MemoryNote.Kind kind, String label, String reason) {}
