package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.list;
import static org.pika.lang.errors.Wording.quote;

import java.util.List;
import org.pika.lang.core.Position;

/** Equations or arms that match too little, or never match. */
public sealed interface CoverageProblem extends Problem {
    /**
     * Values that nothing matches.
     *
     * @param guarded whether patterns do match the first of them, but guards may all fail
     */
    record MissingCase(Position position, String what, List<String> cases, boolean guarded, Fix fix)
            implements CoverageProblem {
        @Override
        public Diagnostic diagnostic() {
            return warning(what + " does not cover " + list(cases, "or") + (guarded ? " when no guard holds" : ""))
                    .withAdvice((guarded ? "end the guards with `| otherwise := ...`" : "add what is missing")
                            + ", or the program traps there")
                    .withFix(fix);
        }
    }

    /** A pattern of a {@code let}, a lambda or a local function that some values do not match. */
    record PatternMayFail(Position position, List<String> cases) implements CoverageProblem {
        @Override
        public Diagnostic diagnostic() {
            return warning("this pattern does not cover " + list(cases, "or"))
                    .withAdvice("use `case` with an arm for what is missing, or the program traps there");
        }
    }

    /** An equation, a guard or an arm after others that take everything that it could. */
    record Unreachable(Position position, String kind, String function) implements CoverageProblem {
        @Override
        public Diagnostic diagnostic() {
            return warning("this " + kind + (function.isEmpty() ? "" : " of " + quote(function)) + " is never reached")
                    .withAdvice("what comes before it takes every value that it could; move it up, or remove it");
        }
    }
}
