package org.pika.lang.errors;

import java.util.Locale;

/** Whether a problem stops the build. */
public enum Severity {
    ERROR,
    WARNING;

    /** The word that a message shows. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
