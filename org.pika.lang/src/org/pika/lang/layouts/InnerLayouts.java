package org.pika.lang.layouts;

import org.pika.lang.core.LayoutFamily;
import org.pika.synth.representation.Representation;

/** What may be asked about the layouts of a {@link Blueprint}'s fields, while its representation is being made. */
interface InnerLayouts {
    LayoutFamily.Cells cells(String layout);

    /** Makes it now. That must not need the asker's own, so ask only about one that lies by value or has no fields. */
    Representation representation(String layout);
}
