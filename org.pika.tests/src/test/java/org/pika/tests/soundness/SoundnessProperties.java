package org.pika.tests.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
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

/** The long mode is {@code -Dpika.programs=2000}, and {@code -Dpika.seed=N} chooses other programs. */
class SoundnessProperties {
    private static final int BATCH = 25;

    private final Theorem theorem = new Theorem(SystemTool.GCC.require());

    private boolean isWhole;

    static class Length implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            context.attributes().setTries((Integer.getInteger("pika.programs", 100) + BATCH - 1) / BATCH);
            context.attributes().setSeed(System.getProperty("pika.seed", "1"));
            return property.execute();
        }
    }

    /** A smaller seed is no smaller program, so the failure is shrunk as text. */
    @Property(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    @AddLifecycleHook(Length.class)
    void sourceSslMachineAndCAgree(@ForAll("seeds") List<Long> seeds) {
        isWhole = false;
        for (Map.Entry<Sample, Failure> failed :
                theorem.check(seeds.stream().map(Sample::generated).toList()).entrySet()) {

            // Shrinking can take minutes.
            System.out.println(
                    "shrinking " + failed.getKey() + failed.getValue().getMessage());
            Failure.Stage stage = failed.getValue().stage();
            Sample small = stage == Failure.Stage.FRONT_END
                    ? failed.getKey()
                    : SampleShrinker.shrink(failed.getKey(), sample -> theorem.failsAt(stage, sample));
            throw new AssertionError(
                    small.toString(), theorem.check(List.of(small)).getOrDefault(small, failed.getValue()));
        }
        isWhole = true;
        System.out.println(theorem.programs() + " programs agree");
    }

    @Provide
    Arbitrary<List<Long>> seeds() {
        return Arbitraries.randomValue(random -> random.nextLong() >>> 24)
                .list()
                .ofSize(BATCH);
    }

    @AfterProperty
    void everyFeatureWasReached() {
        System.out.print(theorem.report());
        // A second failure would hide the first.
        if (isWhole) {
            assertEquals(List.of(), theorem.unreached());
        }
    }
}
