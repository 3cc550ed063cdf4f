package org.pika.lang.ide.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.front.parser.SharedParser;

/** Loads the parser, on which a short command spends most of its time, while its arguments are read. */
final class Preload {
    private static final Set<String> PARSING = Set.of("build", "check", "run", "test", "verify", "fmt");
    private static Optional<Thread> loader = Optional.empty();

    private static volatile Throwable failure;

    private Preload() {}

    static void begin(String[] arguments) {
        String command = arguments.length > 0 ? arguments[0] : "";
        if (PARSING.contains(command)) {
            Thread loading = new Thread(SharedParser::load);
            loading.setUncaughtExceptionHandler((thread, thrown) -> failure = thrown);
            loader = Optional.of(loading);
            loading.start();
        }
    }

    /** EMF's classes initialise one another in cycles, so no second thread may touch them before this returns. */
    static void await() {
        loader.ifPresent(Uninterruptibles::joinUninterruptibly);
        if (failure != null) {
            throw new IllegalStateException(failure);
        }
    }
}
