package org.pika.tests.soundness;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.run.testing.CCompiler;
import org.pika.lang.run.testing.Harness;
import org.pika.lang.run.testing.Subject;
import org.pika.lang.stack.DeepStack;
import org.pika.tests.soundness.Failure.Stage;

/** Checks samples in batches, since a run of the C compiler costs more than all else, and counts what it has seen. */
final class Theorem {
    private static final List<String> STRICT = List.of("-std=c11", "-Wall", "-Wextra", "-pedantic", "-Werror", "-pipe");

    private final Map<Stage, CCompiler> compilers = new EnumMap<>(Stage.class);
    private final Map<Feature, Integer> reached = new EnumMap<>(Feature.class);
    private final Map<Stage, Integer> calls = new EnumMap<>(Stage.class);
    private int programs;

    Theorem(String compiler) {
        CCompiler strict = new CCompiler(List.of(compiler)).with(STRICT);
        // With so little stack, small trees reach the twins that go on with an explicit one.
        compilers.put(Stage.SANITIZED_C, strict.with(CCompiler.SANITIZERS).with(List.of("-DPIKA_STACK=700")));
        compilers.put(Stage.OPTIMISED_C, strict.with(List.of("-O2")));
    }

    Map<Sample, Failure> check(List<Sample> samples) {
        return DeepStack.call(() -> {
            Map<Sample, Failure> failures = new LinkedHashMap<>();
            Map<Sample, Trial> trials = new LinkedHashMap<>();
            for (Sample sample : samples) {
                try {
                    Trial trial = new Trial(sample);
                    calls.merge(Stage.MACHINE, trial.checkWithoutC(), Integer::sum);
                    Feature.of(trial.compiled()).forEach(feature -> reached.merge(feature, 1, Integer::sum));
                    trials.put(sample, trial);
                } catch (Failure failure) {
                    failures.put(sample, failure);
                } catch (RuntimeException e) {
                    throw new AssertionError(sample.toString(), e);
                }
            }
            for (Stage stage : compilers.keySet()) {
                trials.keySet().removeAll(failures.keySet());
                checkC(List.copyOf(trials.keySet()), trials, stage, failures);
            }
            programs += samples.size();
            return failures;
        });
    }

    boolean failsAt(Stage stage, Sample sample) {
        return failure(stage, sample).isPresent();
    }

    /** How the sample fails at this stage, if it does. Runs no C compiler but the stage's own. */
    Optional<Failure> failure(Stage stage, Sample sample) {
        Map<Sample, Failure> failures = new LinkedHashMap<>();
        try {
            Trial trial = new Trial(sample);
            if (compilers.containsKey(stage)) {
                checkC(List.of(sample), Map.of(sample, trial), stage, failures);
            } else {
                trial.checkWithoutC();
            }
        } catch (Failure failure) {
            failures.put(sample, failure);
        }
        return Optional.ofNullable(failures.get(sample)).filter(failure -> failure.stage() == stage);
    }

    private void checkC(List<Sample> samples, Map<Sample, Trial> trials, Stage stage, Map<Sample, Failure> failures) {
        if (samples.isEmpty()) {
            return;
        }
        List<Subject> subjects =
                samples.stream().map(sample -> trials.get(sample).subject()).toList();
        try (Harness harness = Harness.build(subjects, compilers.get(stage))) {
            for (int i = 0; i < samples.size(); i++) {
                try {
                    calls.merge(
                            stage, trials.get(samples.get(i)).checkC(subjects.get(i), harness, i, stage), Integer::sum);
                } catch (Failure failure) {
                    failures.put(samples.get(i), failure);
                }
            }
        } catch (CCompiler.Refusal refusal) {
            if (samples.size() == 1) {
                failures.put(samples.get(0), new Failure(stage, refusal.getMessage()));
            } else {
                samples.forEach(sample -> checkC(List.of(sample), trials, stage, failures));
            }
        }
    }

    int programs() {
        return programs;
    }

    List<Feature> unreached() {
        return Arrays.stream(Feature.values())
                .filter(feature -> !reached.containsKey(feature))
                .toList();
    }

    String report() {
        StringBuilder text = new StringBuilder(programs + " programs; calls of exports compared: " + calls + "\n");
        reached.forEach((feature, count) ->
                text.append(String.format("%4d%% %6d  %s%n", count * 100 / programs, count, feature)));
        return text.toString();
    }
}
