package org.pika.synth.search.examples;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.pika.synth.smt.Evaluator;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;
import org.pika.synth.smt.Sort;

/** Finds varied small values that satisfy some facts, by changing one variable of a broken fact at a time. */
final class Sampler {
    private static final int PROPOSALS = 5;
    private static final int SMALLEST = -1;
    private static final int VALUES = 6;

    private final SplittableRandom random;
    private final List<Long> literals;
    private final Expr[] facts;
    private final List<List<Expr>> variablesOf = new ArrayList<>();
    private final List<List<Expr>> partsOf = new ArrayList<>();
    private final Map<Expr, List<Integer>> factsWith = new HashMap<>();

    Sampler(List<Expr> facts, List<Long> literals) {
        this.random = new SplittableRandom(facts.hashCode());
        this.literals = literals;
        this.facts = facts.toArray(new Expr[0]);
        for (int i = 0; i < this.facts.length; i++) {
            List<Expr> parts = new ArrayList<>();
            this.facts[i].visit(parts::add);
            partsOf.add(parts);
            variablesOf.add(Exprs.parts(Expr.Op.VARIABLE, List.of(this.facts[i])));
            for (Expr variable : variablesOf.get(i)) {
                factsWith.computeIfAbsent(variable, key -> new ArrayList<>()).add(i);
            }
        }
    }

    boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    long randomValue(Expr variable) {
        return switch (variable.sort()) {
            case LOC -> chance(3) ? 0 : Evaluator.addressOf(variable.index());
            case BOOL -> random.nextInt(2);
            case INT -> number();
            case SET -> (chance(2) ? 1L << number() : 0) | (chance(2) ? 1L << number() : 0) | 1L << number();
            case INTERVAL -> {
                long low = number();
                yield Evaluator.interval(low, low + random.nextInt(-1, 3));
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
            holds[i] = Evaluator.holds(facts[i], row);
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
        Expr best = null;
        long bestValue = 0;
        int bestGain = Integer.MIN_VALUE;
        for (int i = 0; i < PROPOSALS && bestGain <= 1; i++) {
            Expr variable = pick(variablesOf.get(broken));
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
                holds[fact] = Evaluator.holds(facts[fact], row);
            }
        }
    }

    /** Two for each fact that is mended or broken, and one more for mending the one in hand. */
    private int gain(Expr variable, long[] row, boolean[] holds, int broken) {
        int gain = 0;
        for (int fact : factsWith.get(variable)) {
            if (Evaluator.holds(facts[fact], row) != holds[fact]) {
                gain += holds[fact] ? -2 : 2 + (fact == broken ? 1 : 0);
            }
        }
        return gain;
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    /** A value that some other part of the fact suggests. */
    private long proposal(Expr variable, Expr part, long[] row) {
        long present = row[variable.index()];
        if (part.equals(variable)) {
            return chance(3) ? Evaluator.value(Exprs.nothing(variable.sort()), row) : randomValue(variable);
        }
        if (part.is(Expr.Op.EQUAL) || part.is(Expr.Op.AT_MOST)) {
            long left = Evaluator.value(part.argument(0), row);
            long right = Evaluator.value(part.argument(1), row);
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
                : like(variable, part.sort(), Evaluator.value(part, row), present);
    }

    private long like(Expr variable, Sort sort, long value, long present) {
        if (sort == variable.sort() && !sort.isWord()) {
            return value;
        }
        long word =
                switch (sort) {
                    case SET -> element(value);
                    case INTERVAL -> chance(2) ? Evaluator.lower(value) : Evaluator.upper(value);
                    case INT, BOOL, LOC -> value;
                };
        return switch (variable.sort()) {
            case SET -> present ^ 1L << word;
            case INTERVAL -> {
                int width = random.nextInt(3);
                yield chance(2) ? Evaluator.interval(word, word + width) : Evaluator.interval(word - width, word);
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
