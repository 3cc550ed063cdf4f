package org.pika.synth.search.examples;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.pika.synth.smt.ExampleEvaluator;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;

/** Finds varied small values that satisfy some facts, by changing one variable of a broken fact at a time. */
final class Sampler {
    private static final int PROPOSALS = 5;
    private static final int SMALLEST = -1;
    private static final int VALUES = 6;

    private final SplittableRandom random;
    private final List<Long> literals;
    private final PureExpr[] facts;
    private final List<List<PureExpr>> variablesOf = new ArrayList<>();
    private final List<List<PureExpr>> partsOf = new ArrayList<>();
    private final Map<PureExpr, List<Integer>> factsWith = new HashMap<>();

    Sampler(List<PureExpr> facts, List<Long> literals) {
        this.random = new SplittableRandom(facts.hashCode());
        this.literals = literals;
        this.facts = facts.toArray(new PureExpr[0]);
        for (int i = 0; i < this.facts.length; i++) {
            List<PureExpr> parts = new ArrayList<>();
            this.facts[i].visit(parts::add);
            partsOf.add(parts);
            variablesOf.add(PureExprs.parts(PureExpr.Op.VARIABLE, List.of(this.facts[i])));
            for (PureExpr variable : variablesOf.get(i)) {
                factsWith.computeIfAbsent(variable, key -> new ArrayList<>()).add(i);
            }
        }
    }

    boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    long randomValue(PureExpr variable) {
        return switch (variable.sort()) {
            case LOC -> chance(3) ? 0 : ExampleEvaluator.addressOf(variable.index());
            case BOOL -> random.nextInt(2);
            case INT -> number();
            case SET -> (chance(2) ? 1L << number() : 0) | (chance(2) ? 1L << number() : 0) | 1L << number();
            case INTERVAL -> {
                long low = number();
                yield ExampleEvaluator.interval(low, low + random.nextInt(-1, 3));
            }
        };
    }

    private long number() {
        if (chance(8)) {
            return literals.get(random.nextInt(literals.size())) + (chance(2) ? 0 : random.nextInt(-1, 2));
        }
        return SMALLEST + random.nextInt(VALUES);
    }

    /** Changes the row until it satisfies the facts, and says whether that worked within so many steps. */
    boolean repair(long[] row, int steps) {
        boolean[] holds = new boolean[facts.length];
        for (int i = 0; i < facts.length; i++) {
            holds[i] = ExampleEvaluator.holds(facts[i], row);
        }
        for (int step = 0; ; step++) {
            int broken = someBroken(holds);
            if (broken < 0 || step == steps || variablesOf.get(broken).isEmpty()) {
                return broken < 0;
            }
            change(row, broken, holds);
        }
    }

    private int someBroken(boolean[] holds) {
        int chosen = -1;
        int seen = 0;
        for (int i = 0; i < holds.length; i++) {
            if (!holds[i] && chance(++seen)) {
                chosen = i;
            }
        }
        return chosen;
    }

    private void change(long[] row, int broken, boolean[] holds) {
        PureExpr best = null;
        long bestValue = 0;
        int bestGain = Integer.MIN_VALUE;
        for (int i = 0; i < PROPOSALS && bestGain <= 1; i++) {
            PureExpr variable = pick(variablesOf.get(broken));
            long before = row[variable.index()];
            long value = proposal(variable, pick(partsOf.get(broken)), row);
            if (value != before) {
                row[variable.index()] = value;
                int gain = gain(variable, row, holds, broken);
                row[variable.index()] = before;
                if (gain > bestGain) {
                    best = variable;
                    bestValue = value;
                    bestGain = gain;
                }
            }
        }
        if (best != null && (bestGain >= 0 || chance(4))) {
            row[best.index()] = bestValue;
            for (int fact : factsWith.get(best)) {
                holds[fact] = ExampleEvaluator.holds(facts[fact], row);
            }
        }
    }

    /** Two for each fact that is mended or broken, and one more for mending the one in hand. */
    private int gain(PureExpr variable, long[] row, boolean[] holds, int broken) {
        int gain = 0;
        for (int fact : factsWith.get(variable)) {
            if (ExampleEvaluator.holds(facts[fact], row) != holds[fact]) {
                gain += holds[fact] ? -2 : 2 + (fact == broken ? 1 : 0);
            }
        }
        return gain;
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    /** A value that some other part of the fact suggests. */
    private long proposal(PureExpr variable, PureExpr part, long[] row) {
        long present = row[variable.index()];
        if (part.equals(variable)) {
            return chance(3) ? ExampleEvaluator.value(PureExprs.nothing(variable.sort()), row) : randomValue(variable);
        }
        if (part.is(PureExpr.Op.EQUAL) || part.is(PureExpr.Op.AT_MOST)) {
            long left = ExampleEvaluator.value(part.argument(0), row);
            long right = ExampleEvaluator.value(part.argument(1), row);
            if (variable.sort() == Sort.SET && part.argument(0).sort() == Sort.SET) {
                return (left ^ right) == 0
                        ? randomValue(variable)
                        : present ^ (left ^ right) & (chance(2) ? left : right);
            }
            if (variable.sort().isWord() && part.argument(0).sort().isWord() && left != right) {
                return present + (chance(2) ? left - right : right - left);
            }
        }
        return part.sort() == Sort.BOOL
                ? randomValue(variable)
                : like(variable, part.sort(), ExampleEvaluator.value(part, row), present);
    }

    private long like(PureExpr variable, Sort sort, long value, long present) {
        if (sort == variable.sort() && !sort.isWord()) {
            return value;
        }
        long word =
                switch (sort) {
                    case SET -> element(value);
                    case INTERVAL -> chance(2) ? ExampleEvaluator.lower(value) : ExampleEvaluator.upper(value);
                    case INT, BOOL, LOC -> value;
                };
        return switch (variable.sort()) {
            case SET -> present ^ 1L << word;
            case INTERVAL -> {
                int width = random.nextInt(3);
                yield chance(2)
                        ? ExampleEvaluator.interval(word, word + width)
                        : ExampleEvaluator.interval(word - width, word);
            }
            case LOC -> sort == Sort.LOC && chance(2) ? word : randomValue(variable);
            case INT, BOOL -> word + (chance(2) ? 0 : random.nextInt(-2, 3));
        };
    }

    private long element(long set) {
        long rest = set;
        for (int skip = set == 0 ? 0 : random.nextInt(Long.bitCount(set)); skip > 0; skip--) {
            rest &= rest - 1;
        }
        int bit = Long.numberOfTrailingZeros(rest);
        return bit >= 56 ? bit - 64 : bit;
    }
}
