package org.pika.lang.errors;

import org.pika.lang.core.Position;

/** Why the abstract machine gave no value. */
public sealed interface RunProblem extends Problem {
    /** A division by zero, or a value that nothing matches. */
    record Trap(Position position, String cause) implements RunProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(cause);
        }
    }

    /** A function that is supplied in C was called. */
    record NoStandIn(Position position, String cause) implements RunProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(cause).withAdvice("give it a stand-in written in Pika, with `--stand-in 'NAME=\\n -> ...'`");
        }
    }

    /** The steps or the memory ran out, or the user asked to stop. */
    record Stopped(Position position, String cause) implements RunProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(cause).withAdvice("this was the last call; check that its recursion ends");
        }
    }
}
