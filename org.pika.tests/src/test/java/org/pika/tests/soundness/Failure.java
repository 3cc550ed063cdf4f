package org.pika.tests.soundness;

/** The step at which a sample broke the theorem. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    enum Stage {
        /** No failure: the compiler refuses it with an error that the generator cannot foresee. */
        EXCUSED,
        FRONT_END,
        SYNTHESIS,

        MACHINE,
        POSTCONDITION,
        SANITIZED_C,
        OPTIMISED_C,
        REAL_ALLOCATORS,
        /** An exception, at any step. */
        CRASH
    }

    private final Stage stage;

    Failure(Stage stage, String detail) {
        super(stage + ": " + detail);
        this.stage = stage;
    }

    Stage stage() {
        return stage;
    }
}
