package org.pika.lang.machine;

import java.util.function.BooleanSupplier;

/**
 * When the machine gives up.
 *
 * @param steps the most steps of one evaluation
 * @param space the most constructors in one value, and the most computations that may wait for a result
 * @param cancelled polled every few thousand steps
 */
public record Limits(long steps, long space, BooleanSupplier cancelled) {
    private static final long MOST_SPACE = 20_000_000;
    private static final long BYTES_PER_UNIT = 256;

    /** Any number of steps, in as much space as the JVM has to spare. */
    public static Limits standard() {
        long space = Math.min(MOST_SPACE, Runtime.getRuntime().maxMemory() / BYTES_PER_UNIT);
        return new Limits(Long.MAX_VALUE, space, () -> false);
    }

    public Limits withSteps(long most) {
        return new Limits(most, space, cancelled);
    }

    public Limits withSpace(long most) {
        return new Limits(steps, most, cancelled);
    }

    public Limits cancelledBy(BooleanSupplier request) {
        return new Limits(steps, space, request);
    }
}
