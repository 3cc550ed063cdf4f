package org.pika.lang.run.testing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pika.lang.core.Form;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Type;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.synth.ssl.Width;

/** Compares one compiled function with an oracle on random inputs, small ones first. */
public record Comparison(
        TestedSignature signature,
        RandomInputs inputs,
        Oracle oracle,
        Function<List<MachineValue>, CallOutcome> compiled) {
    private static final int USUAL_SIZE = 16;
    /** Deeper than the frames that generated code keeps before it allocates a stack. */
    private static final int LARGE_SIZE = 200;

    private static final int LARGE_EVERY = 20;
    private static final int SHOWN_LENGTH = 400;
    private static final Pattern MISFIT =
            Pattern.compile(": (-?\\d+) " + NarrowPlace.MISFIT + "(?:the field|an item) .*, which is (\\w+)$");

    /**
     * What the comparison found.
     *
     * @param left the inputs that were left out, by the oracle's reason
     * @param failure the smallest failing call that was found, and what is wrong with it
     */
    public record Findings(int compared, Map<String, LeftOut> left, Optional<String> failure) {}

    /** How many inputs were left out for one reason, and the first as a call. */
    public record LeftOut(int count, String example) {}

    public Findings run(int count, long seed) {
        List<Type> types = signature.parameters().stream().map(Form::type).toList();
        Map<String, LeftOut> left = new LinkedHashMap<>();
        SplittableRandom random = new SplittableRandom(seed);
        int compared = 0;
        int calls = !types.stream().allMatch(inputs::hasValues) ? 0 : types.isEmpty() ? Math.min(count, 1) : count;
        for (int i = 1; i <= calls; i++) {
            int size = i % LARGE_EVERY == 0 ? LARGE_SIZE : (int) ((long) i * USUAL_SIZE / count);
            List<MachineValue> arguments = inputs.arguments(signature.parameters(), size, random);
            Oracle.Verdict verdict = oracle.expect(arguments);
            CallOutcome outcome = verdict instanceof Oracle.Expected ? compiled.apply(arguments) : null;
            if (verdict instanceof Oracle.Expected expected && !expected.mayTrap() && isMisfit(outcome)) {
                verdict = new Oracle.Unknown("do not fit an inferred layout");
            }
            if (verdict instanceof Oracle.Unknown unknown) {
                left.merge(
                        unknown.reason(),
                        new LeftOut(1, show(arguments)),
                        (first, next) -> new LeftOut(first.count() + 1, first.example()));
                continue;
            }
            Optional<String> flaw = flaw(outcome, (Oracle.Expected) verdict);
            if (flaw.isPresent()) {
                return new Findings(compared, left, Optional.of(smallest(arguments, flaw.get())));
            }
            compared++;
        }
        return new Findings(compared, left, Optional.empty());
    }

    private String smallest(List<MachineValue> arguments, String flaw) {
        List<MachineValue> small = new Shrinker(inputs)
                .shrink(arguments, candidate -> flaw(candidate).isPresent());
        if (small.equals(arguments)) {
            return show(arguments) + "\n" + flaw;
        }
        // Undefined behaviour need not show twice.
        return flaw(small).map(again -> show(small) + "\n" + again).orElse(show(arguments) + "\n" + flaw);
    }

    private Optional<String> flaw(List<MachineValue> arguments) {
        return oracle.expect(arguments) instanceof Oracle.Expected expected
                ? flaw(compiled.apply(arguments), expected)
                : Optional.empty();
    }

    /** The machine knows only the layouts that are stated. So C may trap at any field or item, if the number is too wide. */
    private static boolean isMisfit(CallOutcome outcome) {
        Matcher misfit = MISFIT.matcher(outcome instanceof CallOutcome.Trapped trapped ? trapped.message() : "");
        return misfit.find()
                && Width.ofName(misfit.group(2))
                        .filter(width -> !width.holds(Long.parseLong(misfit.group(1))))
                        .isPresent();
    }

    private static Optional<String> flaw(CallOutcome outcome, Oracle.Expected expected) {
        String found;
        if (outcome instanceof CallOutcome.Returned returned) {
            if (expected.value()
                    .filter(value -> MachineValues.equal(value, returned.value()))
                    .isPresent()) {
                return Optional.empty();
            }
            found = "returns " + MachineValues.show(returned.value(), SHOWN_LENGTH);
        } else if (outcome instanceof CallOutcome.Trapped trapped) {
            if (expected.mayTrap() || isMisfit(outcome)) {
                return Optional.empty();
            }
            found = "traps: " + trapped.message();
        } else {
            found = ((CallOutcome.Faulted) outcome).description();
        }
        String wanted = expected.value()
                .map(value -> MachineValues.show(value, SHOWN_LENGTH))
                .orElse("a trap");
        return Optional.of("expected " + wanted + "\nthe C " + found);
    }

    private String show(List<MachineValue> arguments) {
        return MachineValues.showCall(signature.cName(), arguments, SHOWN_LENGTH);
    }
}
