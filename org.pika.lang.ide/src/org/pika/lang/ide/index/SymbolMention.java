package org.pika.lang.ide.index;

import org.pika.lang.ide.api.Span;

/**
 * A name in the text.
 *
 * @param span without its qualifier
 * @param start where its qualifier starts, or else the name
 * @param defines true in a declaration and at the head of an equation
 * @param typeHere the type of a generic name in this use, or empty
 */
public record SymbolMention(Span span, int start, Symbol symbol, boolean defines, String typeHere) {
    SymbolMention(Span span, Symbol symbol, boolean defines) {
        this(span, span.offset(), symbol, defines, "");
    }
}
