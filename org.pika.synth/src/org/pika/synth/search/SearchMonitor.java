package org.pika.synth.search;

import org.pika.synth.text.SslProblem;

/** How a caller follows the synthesis of a hand-written file. */
public interface SearchMonitor {
    SearchMonitor SILENT = new SearchMonitor() {};

    /** Asked often. A yes ends the search with a {@link java.util.concurrent.CancellationException}. */
    default boolean isCancelled() {
        return false;
    }

    /** One line, every few seconds of a long search. */
    default void progress(String line) {
        // Nobody is watching.
    }

    default void warning(SslProblem warning) {
        // Nobody is watching.
    }
}
