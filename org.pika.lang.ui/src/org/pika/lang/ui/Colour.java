package org.pika.lang.ui;

import java.util.Locale;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.TextStyle;
import org.eclipse.ui.PlatformUI;

/** The colours of source text and pictures. {@code plugin.xml} gives the light ones, {@code css/dark.css} the dark ones. */
public enum Colour {
    KEYWORD,
    DIRECTIVE,
    COMMENT,
    STRING,
    NUMBER,
    TYPE,
    LAYOUT,
    CONSTRUCTOR,
    FUNCTION,
    VARIABLE,
    FAINT,
    FAILURE;

    private static final String PREFIX = "org.pika.colour.";

    public static boolean isKey(String property) {
        return property.startsWith(PREFIX);
    }

    /** Writes part of a label in this colour. */
    public StyledString.Styler styler() {
        return new StyledString.Styler() {
            @Override
            public void applyStyles(TextStyle style) {
                style.foreground = get();
            }
        };
    }

    public Color get() {
        return PlatformUI.getWorkbench()
                .getThemeManager()
                .getCurrentTheme()
                .getColorRegistry()
                .get(PREFIX + name().toLowerCase(Locale.ROOT));
    }
}
