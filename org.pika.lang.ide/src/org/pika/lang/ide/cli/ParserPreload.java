package org.pika.lang.ide.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.Set;
import org.pika.lang.front.parser.SharedParser;

/** Sets Xtext up, the slowest part of a short command, while the arguments are still being read. */
final class ParserPreload {
    private static final Set<String> READING_SOURCES = Set.of("build", "check", "run", "test", "verify", "fmt");

    private static final Thread LOADER = new Thread(SharedParser::load);

    private static volatile Throwable failure;

    private ParserPreload() {}

    static void begin(String[] arguments) {
        if (arguments.length > 0 && READING_SOURCES.contains(arguments[0])) {
            LOADER.setUncaughtExceptionHandler((thread, thrown) -> failure = thrown);
            LOADER.start();
        }
    }

    /** EMF's classes initialise one another in cycles, so no second thread may touch them before this returns. */
    static void await() {
        Uninterruptibles.joinUninterruptibly(LOADER);
        if (failure != null) {
            throw new IllegalStateException(failure);
        }
    }
}
