package org.pika.lang.stack;

import com.google.common.base.Throwables;

/** Tells a lack of memory, which the user can cure, from a bug. */
public final class MemoryShortage {
    public static final String MESSAGE = "Pika ran out of memory";
    public static final String ADVICE = "allow more, as in `PIKA_JAVA_OPTIONS=-Xmx8g`, and raise any `ulimit -v`";

    private MemoryShortage() {}

    /** Of a class that could not be initialised, Java keeps the reason only as text. */
    public static boolean caused(Throwable failure) {
        return Throwables.getCausalChain(failure).stream()
                .anyMatch(cause -> cause instanceof OutOfMemoryError
                        || cause instanceof StackOverflowError && DeepStack.isShortened()
                        || cause instanceof ExceptionInInitializerError
                                && cause.toString().contains(OutOfMemoryError.class.getName()));
    }
}
