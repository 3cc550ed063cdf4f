package org.pika.synth.kernel;

import java.util.function.Supplier;

/** Why a rule does not apply to a goal. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Refusal(String reason) {
        // Strategies try rules that fail, so no stack trace is recorded.
        super(reason, null, false, false);
    }

    static void unless(boolean condition, Supplier<String> reason) {
        if (!condition) {
            throw new Refusal(reason.get());
        }
    }
}
