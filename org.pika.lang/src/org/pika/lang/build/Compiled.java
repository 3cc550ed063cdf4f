package org.pika.lang.build;

import java.util.Map;
import org.pika.lang.core.Program;

/** A file with the texts of its outputs. */
public record Compiled(Program program, Map<OutputKind, String> texts) {}
