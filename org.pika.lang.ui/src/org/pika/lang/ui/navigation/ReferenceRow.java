package org.pika.lang.ui.navigation;

import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;

/**
 * One row of the Search view.
 *
 * @param text the line, without its indentation
 * @param name where the name stands in {@code text}
 */
record ReferenceRow(Place place, int line, String text, Span name) {}
