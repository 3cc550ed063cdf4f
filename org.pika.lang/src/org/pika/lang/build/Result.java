package org.pika.lang.build;

import java.util.List;
import java.util.Optional;
import org.pika.lang.errors.Diagnostic;

/**
 * What the compiler made of a file.
 *
 * @param value present unless a diagnostic is an error
 * @param bug what went wrong inside Pika, if anything did; a diagnostic tells the user of it too
 */
public record Result<T>(List<Diagnostic> diagnostics, Optional<T> value, Optional<Throwable> bug) {}
