package org.pika.lang.run.machine;

import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.RunProblem;

/** An evaluation that ended without a value, with a message for the user and the place where it stopped. */
public final class MachineException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why there is no value. */
    public enum Reason {
        DIVISION_BY_ZERO,
        NO_MATCH,
        /** An {@code Int} is too wide for its place. */
        DOES_NOT_FIT,
        /** The program called {@code trap}. */
        TRAP,
        /** A function that is supplied in C has no stand-in. */
        FOREIGN_CALL,
        OUT_OF_STEPS,
        OUT_OF_MEMORY,
        CANCELLED;

        public boolean isTrap() {
            return this == DIVISION_BY_ZERO || this == NO_MATCH || this == DOES_NOT_FIT || this == TRAP;
        }
    }

    private final Reason reason;
    private final transient Position position;

    MachineException(Reason reason, Position position, String message) {
        super(message, null, false, false);
        this.reason = reason;
        this.position = position;
    }

    /** Gives the value, if it is no number or fits. */
    static MachineValue unlessMisfit(MachineValue value, NarrowPlace place, Position position) {
        if (value instanceof MachineValue.Int number && !place.width().holds(number.value())) {
            throw new MachineException(Reason.DOES_NOT_FIT, position, number.value() + " " + place.cause());
        }
        return value;
    }

    public Reason reason() {
        return reason;
    }

    public Diagnostic diagnostic() {
        RunProblem problem =
                switch (reason) {
                    case DIVISION_BY_ZERO, NO_MATCH, DOES_NOT_FIT, TRAP -> new RunProblem.Trap(position, getMessage());
                    case FOREIGN_CALL -> new RunProblem.NoStandIn(position, getMessage());
                    case OUT_OF_STEPS, OUT_OF_MEMORY, CANCELLED -> new RunProblem.Stopped(position, getMessage());
                };
        return problem.diagnostic();
    }

    public Position position() {
        return position;
    }
}
