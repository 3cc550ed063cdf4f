package org.pika.lang.run.machine;

import java.util.function.BooleanSupplier;

/**
 * When the machine gives up.
 *
 * @param steps the most steps of one evaluation
 * @param space the most constructors in one value, and the most computations that may wait for a result
 * @param cancelled polled every few thousand steps
 */
public record EvaluationLimits(long steps, long space, BooleanSupplier cancelled) {
    private static final long MOST_SPACE = 20_000_000;
    private static final long BYTES_PER_UNIT = 256;

    /** Any number of steps, in as much space as the JVM has to spare. */
    public static EvaluationLimits standard() {
        long space = Math.min(MOST_SPACE, Runtime.getRuntime().maxMemory() / BYTES_PER_UNIT);
        return new EvaluationLimits(Long.MAX_VALUE, space, () -> false);
    }

    public EvaluationLimits withSteps(long most) {
        return new EvaluationLimits(most, space, cancelled);
    }

    public EvaluationLimits withSpace(long most) {
        return new EvaluationLimits(steps, most, cancelled);
    }

    public EvaluationLimits cancelledBy(BooleanSupplier request) {
        return new EvaluationLimits(steps, space, request);
    }
}
