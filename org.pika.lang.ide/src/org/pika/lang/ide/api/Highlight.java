package org.pika.lang.ide.api;

/** A token and how to paint it. Only a block comment spans lines. */
public record Highlight(Span span, Style style, boolean declaration) {
    /** What a token is. */
    public enum Style {
        COMMENT,
        KEYWORD,
        DIRECTIVE,
        NUMBER,
        STRING,
        OPERATOR,
        PUNCTUATION,
        TYPE,
        LAYOUT,
        CONSTRUCTOR,
        FUNCTION,
        FOREIGN_FUNCTION,
        VARIABLE,
        LAYOUT_PARAMETER,
        MODE,
        TYPE_VARIABLE,
        LABEL,
        QUALIFIER;

        /** Whether it is a style of names, which the text alone does not tell apart. */
        public boolean isName() {
            return compareTo(PUNCTUATION) > 0;
        }
    }
}
