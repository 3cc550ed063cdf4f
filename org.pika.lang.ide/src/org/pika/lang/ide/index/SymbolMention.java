package org.pika.lang.ide.index;

import org.pika.lang.ide.api.Span;

/** A name in the text. It {@code defines} its symbol in a declaration and at the head of an equation. */
public record SymbolMention(Span span, Symbol symbol, boolean defines) {}
