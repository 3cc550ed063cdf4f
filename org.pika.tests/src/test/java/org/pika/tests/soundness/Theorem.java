package org.pika.tests.soundness;

import com.google.common.base.Throwables;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.build.OutputKind;
import org.pika.lang.run.testing.CCompiler;
import org.pika.lang.run.testing.Harness;
import org.pika.lang.run.testing.Subject;
import org.pika.lang.stack.DeepStack;
import org.pika.tests.soundness.Failure.Stage;

/** Checks samples in batches, since a run of the C compiler costs more than all else, and counts what it has seen. */
final class Theorem {
    private static final String AGREEING = "programs that agree";

    private final List<CBuild> builds;
    private final Tally tally = new Tally();

    Theorem(List<CBuild> builds) {
        this.builds = builds;
    }

    Theorem(String compiler) {
        this(List.of(CBuild.sanitized(compiler, CBuild.LITTLE_STACK), CBuild.optimised(compiler)));
    }

    Map<Sample, Failure> check(List<Sample> samples) {
        return DeepStack.call(() -> {
            Map<Sample, Failure> failures = new LinkedHashMap<>();
            Map<Sample, Trial> trials = new LinkedHashMap<>();
            for (Sample sample : samples) {
                attempt(sample, failures, () -> {
                    Trial trial = new Trial(sample);
                    tally.add("calls on the machine", trial.checkWithoutC());
                    trial.features().forEach(feature -> tally.add(reaching(feature), 1));
                    trials.put(sample, trial);
                });
            }
            for (CBuild build : builds) {
                trials.keySet().removeAll(failures.keySet());
                checkC(List.copyOf(trials.keySet()), trials, build, failures);
            }
            tally.add(AGREEING, samples.size() - failures.size());
            failures.values().forEach(failure -> tally.add("programs that end at " + failure.stage(), 1));
            return failures;
        });
    }

    /** Shrinks the sample, unless the front end refuses it, as it would any cut. */
    AssertionError smallest(Sample sample, Failure failure) {
        Stage stage = failure.stage();
        Sample small =
                stage == Stage.FRONT_END ? sample : SampleShrinker.shrink(sample, smaller -> failsAt(stage, smaller));
        return new AssertionError(small.toString(), failure(stage, small).orElse(failure));
    }

    boolean failsAt(Stage stage, Sample sample) {
        return failure(stage, sample).isPresent();
    }

    /** How the sample fails at this stage, if it does. Runs no C compiler but the stage's own. */
    Optional<Failure> failure(Stage stage, Sample sample) {
        Map<Sample, Failure> failures = new LinkedHashMap<>();
        List<CBuild> own =
                builds.stream().filter(build -> build.stage() == stage).toList();
        attempt(sample, failures, () -> {
            Trial trial = new Trial(sample);
            if (own.isEmpty()) {
                trial.checkWithoutC();
            }
            own.stream()
                    .takeWhile(build -> failures.isEmpty())
                    .forEach(build -> checkC(List.of(sample), Map.of(sample, trial), build, failures));
        });
        return Optional.ofNullable(failures.get(sample)).filter(failure -> failure.stage() == stage);
    }

    private void checkC(List<Sample> samples, Map<Sample, Trial> trials, CBuild build, Map<Sample, Failure> failures) {
        if (samples.isEmpty()) {
            return;
        }
        List<Subject> subjects =
                samples.stream().map(sample -> trials.get(sample).subject()).toList();
        try (Harness harness = build.harness(subjects)) {
            for (int i = 0; i < samples.size(); i++) {
                int index = i;
                attempt(samples.get(i), failures, () -> {
                    Trial trial = trials.get(samples.get(index));
                    tally.add("calls under " + build, trial.checkC(subjects.get(index), harness, index, build));
                    tally.add("programs under " + build, 1);
                });
            }
        } catch (CCompiler.Refusal refusal) {
            if (samples.size() == 1) {
                failures.put(samples.get(0), new Failure(build.stage(), build + "\n" + refusal.getMessage()));
            } else {
                List<Sample> named = samples.stream()
                        .filter(sample -> refusal.getMessage().contains(OutputKind.baseName(sample.file())))
                        .toList();
                List<Sample> suspects = named.isEmpty() ? samples : named;
                suspects.forEach(sample -> checkC(List.of(sample), trials, build, failures));
                checkC(
                        samples.stream()
                                .filter(sample -> !suspects.contains(sample))
                                .toList(),
                        trials,
                        build,
                        failures);
            }
        }
    }

    private static void attempt(Sample sample, Map<Sample, Failure> failures, Runnable step) {
        try {
            step.run();
        } catch (Failure failure) {
            failures.put(sample, failure);
        } catch (RuntimeException | AssertionError | StackOverflowError crash) {
            failures.put(sample, new Failure(Stage.CRASH, Throwables.getStackTraceAsString(crash)));
        }
    }

    long agreeing() {
        return tally.count(AGREEING);
    }

    List<Feature> unreached() {
        return Arrays.stream(Feature.values())
                .filter(feature -> tally.count(reaching(feature)) == 0)
                .toList();
    }

    Tally tally() {
        return tally;
    }

    private static String reaching(Feature feature) {
        return "programs with " + feature;
    }
}
