package org.pika.lang.ide.index;

import org.pika.lang.ide.api.Highlight.Style;
import org.pika.lang.ide.api.Place;

/**
 * Something that has a name.
 *
 * @param place the name in its declaration, which identifies it across files
 * @param detail its type or the like, in a few words
 * @param code its declaration, to show
 * @param doc its doc comment, or empty
 */
public record Symbol(Place place, String name, Kind kind, String detail, String code, String doc) {
    /** What a name can stand for. */
    public enum Kind {
        TYPE(Style.TYPE),
        LAYOUT(Style.LAYOUT),
        CONSTRUCTOR(Style.CONSTRUCTOR),
        FUNCTION(Style.FUNCTION),
        FOREIGN_FUNCTION(Style.FOREIGN_FUNCTION),
        VARIABLE(Style.VARIABLE),
        LAYOUT_PARAMETER(Style.LAYOUT_PARAMETER);

        private final Style style;

        Kind(Style style) {
            this.style = style;
        }

        public Style style() {
            return style;
        }

        public boolean isLocal() {
            return this == VARIABLE || this == LAYOUT_PARAMETER;
        }

        public boolean isCapitalised() {
            return this == TYPE || this == LAYOUT || this == CONSTRUCTOR;
        }
    }
}
