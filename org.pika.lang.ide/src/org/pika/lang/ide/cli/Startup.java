package org.pika.lang.ide.cli;

import com.google.common.util.concurrent.Futures;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.pika.lang.parser.Parsing;

/** Sets Xtext up, the slowest part of a short command, while the arguments are still being read. */
final class Startup {
    private static final Set<String> READING_SOURCES = Set.of("build", "check", "run", "test", "verify", "fmt");

    private static volatile Future<?> language = CompletableFuture.completedFuture(null);

    private Startup() {}

    static void begin(String[] arguments) {
        if (arguments.length > 0 && READING_SOURCES.contains(arguments[0])) {
            language = CompletableFuture.runAsync(Parsing::load, work -> new Thread(work).start());
        }
    }

    /** EMF's classes initialise one another in cycles, so no second thread may touch them before this returns. */
    static void await() {
        Futures.getUnchecked(language);
    }
}
