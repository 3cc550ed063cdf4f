package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** The random choices of one program. */
final class Dice {
    private final Random random;

    Dice(long seed) {
        random = new Random(seed);
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    String pick(String words) {
        return pick(List.of(words.split(" ")));
    }

    <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }

    Choice choice() {
        return new Choice();
    }

    /** Weighted ways to write something. A weight of 0 rules one out. */
    final class Choice {
        private final List<Supplier<String>> lots = new ArrayList<>();

        Choice or(int weight, Supplier<String> way) {
            lots.addAll(Collections.nCopies(weight, way));
            return this;
        }

        String make() {
            return pick(lots).get();
        }
    }
}
