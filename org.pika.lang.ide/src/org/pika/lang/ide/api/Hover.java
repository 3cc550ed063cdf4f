package org.pika.lang.ide.api;

import java.util.List;

/**
 * What to say of the name at {@code span}.
 *
 * @param code its declaration or type, in Pika, for a fixed-width font
 * @param paragraphs plain text: the doc comment, layouts and modes, what happens to its memory
 */
public record Hover(Span span, String code, List<String> paragraphs) {}
