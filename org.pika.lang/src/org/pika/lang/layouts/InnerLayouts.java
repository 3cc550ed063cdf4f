package org.pika.lang.layouts;

import org.pika.lang.core.LayoutFamily;
import org.pika.synth.representation.Representation;

/** What may be asked about the layouts of a {@link Blueprint}'s fields, while its representation is being made. */
interface InnerLayouts {
    LayoutFamily.Cells cells(String layout);

    /** Whether its family is among the layouts of that family's own fields, at any depth. */
    boolean containsItself(String layout);

    /** Whether it has constructors, and none of them has a field. */
    boolean hasOnlyConstants(String layout);

    /** Makes it now. That must not need the asker's own, so ask only about one that lies by value or has no fields. */
    Representation representation(String layout);
}
