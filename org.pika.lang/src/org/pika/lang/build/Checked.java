package org.pika.lang.build;

import org.pika.lang.core.Program;
import org.pika.lang.ownership.Translation;

/** A file in which no error is left to find. */
public record Checked(Program program, Translation translation) {}
