package org.pika.lang.front.types;

import org.pika.lang.core.Family;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Type;
import org.pika.lang.pika.TypeDeclaration;

/** What the core calls families of layouts, and their instances. */
public interface LayoutNaming {
    /** As the source has them, for messages and checks. */
    LayoutNaming AS_WRITTEN = new LayoutNaming() {
        @Override
        public String family(TypeDeclaration layout) {
            return layout.getName();
        }

        @Override
        public String family(Family builtin) {
            return builtin.name();
        }

        @Override
        public String instance(LayoutTerm.Applied term, Type.Data type) {
            return term.show(type);
        }
    };

    /** That of a declared layout, or of a data type's implicit one. */
    String family(TypeDeclaration layout);

    /** That of tuples or of arrays. */
    String family(Family builtin);

    String instance(LayoutTerm.Applied term, Type.Data type);
}
