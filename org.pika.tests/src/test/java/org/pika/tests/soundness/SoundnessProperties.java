package org.pika.tests.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.pika.tests.support.SystemTool;

/** docs/testing.md lists the system properties that make a longer run, or another. */
class SoundnessProperties {
    private static final int BATCH = 10;
    private static final int SCHEMES = Integer.getInteger("pika.schemes", 2);

    private final Theorem theorem =
            new Theorem(SystemTool.valueOf(System.getProperty("pika.cc", "gcc").toUpperCase(Locale.ROOT))
                    .require());

    private boolean isWhole;
    private int excused;
    private long nextSeed = Long.getLong("pika.seed", 1);

    static class Length implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            context.attributes().setTries((Integer.getInteger("pika.programs", 30) + BATCH - 1) / BATCH);

            return property.execute();
        }
    }

    /** A smaller seed is no smaller program, so the failure is shrunk as text. */
    @Property(
            shrinking = ShrinkingMode.OFF,
            edgeCases = EdgeCasesMode.NONE,
            generation = GenerationMode.RANDOMIZED,
            afterFailure = AfterFailureMode.RANDOM_SEED)
    @AddLifecycleHook(Length.class)
    void sourceSslMachineAndCAgree(@ForAll("seeds") List<Long> seeds) {
        isWhole = false;
        List<Sample> samples = seeds.stream()
                .flatMap(seed -> Sample.variants(seed, SCHEMES).stream())
                .toList();
        for (Map.Entry<Sample, Failure> failed : theorem.check(samples).entrySet()) {
            if (failed.getValue().stage() == Failure.Stage.EXCUSED) {
                excused++;
                continue;
            }

            // Shrinking can take minutes.
            System.out.println(
                    "shrinking " + failed.getKey() + failed.getValue().getMessage());
            throw theorem.smallest(failed.getKey(), failed.getValue());
        }
        isWhole = true;
        System.out.println(theorem.agreeing() + " programs agree");
    }

    @Provide
    Arbitrary<List<Long>> seeds() {
        return Arbitraries.create(
                () -> LongStream.range(0, BATCH).mapToObj(i -> nextSeed++).toList());
    }

    @AfterProperty
    void everyFeatureWasReached() {
        System.out.print(theorem.tally());
        // A second failure would hide the first.
        if (isWhole) {
            assertEquals(List.of(), theorem.unreached());
            assertTrue(excused * 9 < theorem.agreeing(), excused + " programs were refused");
        }
    }
}
