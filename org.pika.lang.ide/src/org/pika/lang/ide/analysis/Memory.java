package org.pika.lang.ide.analysis;

import java.util.List;
import org.pika.lang.build.Checked;
import org.pika.lang.ide.api.Hint;

/** What the translation decided about memory. */
record Memory(List<Hint> hints) {
    static final Memory UNKNOWN = new Memory(List.of());

    static Memory of(Checked checked) {
        return UNKNOWN;
    }
}
