package org.pika.lang.ide.api;

import java.util.List;

/**
 * What the function or constructor that is being applied takes.
 *
 * @param label its name and type, on one line
 * @param parameters the type of each parameter, as spans of {@code label}
 * @param active the index of the parameter at the cursor
 * @param documentation plain text, or empty
 */
public record CallHint(String label, List<Span> parameters, int active, String documentation) {}
