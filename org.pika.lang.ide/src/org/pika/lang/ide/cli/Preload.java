package org.pika.lang.ide.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pika.lang.build.Rehearsal;
import org.pika.lang.front.parser.SharedParser;

/** Loads what a short command spends most of its time loading, on other processors, while its arguments are read. */
final class Preload {
    private static final Set<String> PARSING = Set.of("build", "check", "run", "test", "verify", "fmt");
    private static final Set<String> SYNTHESISING = Set.of("build", "test", "verify");

    private static final List<Thread> LOADERS = new ArrayList<>();

    private static volatile Throwable failure;

    private Preload() {}

    static void begin(String[] arguments) {
        String command = arguments.length > 0 ? arguments[0] : "";
        if (PARSING.contains(command)) {
            start(SharedParser::load);
        }
        if (SYNTHESISING.contains(command) && Runtime.getRuntime().availableProcessors() > 1) {
            start(Rehearsal::run);
        }
    }

    private static void start(Runnable work) {
        Thread loader = new Thread(work);
        loader.setUncaughtExceptionHandler((thread, thrown) -> failure = thrown);
        LOADERS.add(loader);
        loader.start();
    }

    /** EMF's classes initialise one another in cycles, so no second thread may touch them before this returns. */
    static void await() {
        LOADERS.forEach(Uninterruptibles::joinUninterruptibly);
        if (failure != null) {
            throw new IllegalStateException(failure);
        }
    }
}
