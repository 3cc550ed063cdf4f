package org.pika.lang.run.testing;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.pika.lang.core.Expr;

/**
 * How a file is tested.
 *
 * @param inputs the random inputs for each export; with 0, nothing is compiled
 * @param steps the most steps of a {@code %test}
 * @param standIns for functions that are supplied in C, by name
 * @param compilers the commands to try
 */
public record TestOptions(
        int inputs,
        long seed,
        long steps,
        Map<String, Expr> standIns,
        List<String> compilers,
        BooleanSupplier cancelled) {
    public static final int USUAL_INPUTS = 100;
    public static final long USUAL_SEED = 1;
    public static final long USUAL_STEPS = 500_000_000;

    public static TestOptions usual(BooleanSupplier cancelled) {
        return new TestOptions(USUAL_INPUTS, USUAL_SEED, USUAL_STEPS, Map.of(), CCompiler.candidates(), cancelled);
    }
}
