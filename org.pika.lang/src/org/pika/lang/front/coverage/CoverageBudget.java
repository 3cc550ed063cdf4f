package org.pika.lang.front.coverage;

/** Bounds the work on one match: coverage is hard in general, and no warning is worth a wait. */
final class CoverageBudget {
    private static final int STEPS = 2_000_000;

    private int left = STEPS;

    /** The budget is used up. */
    static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Exhausted() {
            super(null, null, false, false);
        }
    }

    void spend(int steps) {
        left -= steps;
        if (left < 0) {
            throw new Exhausted();
        }
    }
}
