package org.pika.lang.ui.live;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.Colour;

/** How each kind of token looks. */
public final class TextStyles {
    private TextStyles() {}

    public static StyleRange of(Highlight highlight, Span where) {
        return new StyleRange(where.offset(), where.length(), colour(highlight.style()), null, fontStyle(highlight));
    }

    private static Color colour(Highlight.Style style) {
        return switch (style) {
            case COMMENT -> Colour.COMMENT.get();
            case KEYWORD, MODE -> Colour.KEYWORD.get();
            case DIRECTIVE -> Colour.DIRECTIVE.get();
            case NUMBER -> Colour.NUMBER.get();
            case STRING -> Colour.STRING.get();
            case TYPE, TYPE_VARIABLE, QUALIFIER -> Colour.TYPE.get();
            case LAYOUT, LAYOUT_PARAMETER -> Colour.LAYOUT.get();
            case CONSTRUCTOR -> Colour.CONSTRUCTOR.get();
            case FUNCTION, FOREIGN_FUNCTION -> Colour.FUNCTION.get();
            case VARIABLE, LABEL -> Colour.VARIABLE.get();
            case OPERATOR, PUNCTUATION -> null;
        };
    }

    private static int fontStyle(Highlight highlight) {
        return switch (highlight.style()) {
            case KEYWORD, DIRECTIVE -> SWT.BOLD;
            case FOREIGN_FUNCTION, LAYOUT_PARAMETER, MODE, TYPE_VARIABLE, LABEL -> SWT.ITALIC;
            case TYPE, LAYOUT, FUNCTION -> highlight.declaration() ? SWT.BOLD : SWT.NORMAL;
            default -> SWT.NORMAL;
        };
    }
}
