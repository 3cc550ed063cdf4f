package org.pika.lang.ide.index;

import java.nio.file.Path;
import java.util.List;
import org.pika.lang.ide.api.Highlight.Style;
import org.pika.lang.ide.api.Place;

/**
 * Something that has a name.
 *
 * @param place the name in its declaration, which identifies it across files
 * @param detail its type or the like, in a few words
 * @param code its declaration, to show
 * @param doc its doc comment, or empty
 * @param types the names of the data types that make up its type, or its result's
 */
public record Symbol(Place place, String name, Kind kind, String detail, String code, String doc, List<Place> types) {
    /** Where the names are placed that no file declares. */
    static final Path BUILT_IN = Path.of("built-in");

    /** What a name can stand for. */
    public enum Kind {
        TYPE(Style.TYPE),
        TYPE_VARIABLE(Style.TYPE_VARIABLE),
        LAYOUT(Style.LAYOUT),
        CONSTRUCTOR(Style.CONSTRUCTOR),
        LABEL(Style.LABEL),
        FUNCTION(Style.FUNCTION),
        FOREIGN_FUNCTION(Style.FOREIGN_FUNCTION),
        LOCAL_FUNCTION(Style.FUNCTION),
        VARIABLE(Style.VARIABLE),
        LAYOUT_PARAMETER(Style.LAYOUT_PARAMETER),
        QUALIFIER(Style.QUALIFIER);

        private final Style style;

        Kind(Style style) {
            this.style = style;
        }

        public Style style() {
            return style;
        }

        /** Whether no other file can name it. */
        public boolean isLocal() {
            return switch (this) {
                case TYPE_VARIABLE, LOCAL_FUNCTION, VARIABLE, LAYOUT_PARAMETER, QUALIFIER -> true;
                case TYPE, LAYOUT, CONSTRUCTOR, LABEL, FUNCTION, FOREIGN_FUNCTION -> false;
            };
        }

        public boolean isCapitalised() {
            return this == TYPE || this == LAYOUT || this == CONSTRUCTOR || this == QUALIFIER;
        }

        public boolean isTopLevelFunction() {
            return this == FUNCTION || this == FOREIGN_FUNCTION;
        }
    }

    public boolean isBuiltIn() {
        return place.file().equals(BUILT_IN);
    }
}
