package org.pika.synth.search.examples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.synth.search.goal.Items;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;
import org.pika.synth.smt.Sort;

/** The small expressions and conditions that the program can compute at a goal, with their values in its examples. */
public final class Vocabulary {
    private static final int MOST_LITERALS = 4;
    private static final int MOST_LOOKALIKES = 4;

    private final Knowledge knowledge;
    private final List<Expr> literals;
    private final List<Expr> numbers = new ArrayList<>();
    private final List<Expr> addresses = new ArrayList<>();
    private final Map<Expr, long[]> values = new LinkedHashMap<>();
    private List<Expr> compounds;
    private List<Guard> guards;

    /** A condition that holds in some examples, but not in all. */
    public record Guard(Expr condition, long where) {}

    Vocabulary(Knowledge knowledge, Set<Long> literals) {
        this.knowledge = knowledge;
        this.literals = literals.stream()
                .sorted(Comparator.comparing(literal -> literal != 0))
                .limit(MOST_LITERALS)
                .map(Exprs::number)
                .toList();
        knowledge.state().program().forEach(variable -> (variable.sort() == Sort.LOC ? addresses : numbers)
                .add(variable));
    }

    /** The variables of a kind of word. */
    public List<Expr> variables(Sort sort) {
        return sort == Sort.LOC ? addresses : numbers;
    }

    public List<Expr> literals(Sort sort) {
        return sort == Sort.LOC ? List.of(Exprs.ZERO) : literals;
    }

    /** Expressions of one or two operations, simplest first. */
    public List<Expr> compounds() {
        if (compounds == null) {
            Set<Expr> found = new LinkedHashSet<>(List.of(Exprs.ONE));
            List<Expr> pairs = new ArrayList<>();
            for (Expr a : Items.join(numbers, addresses)) {
                for (Expr step : Items.join(List.of(Exprs.ONE), literals)) {
                    found.addAll(List.of(Exprs.plus(a, step), Exprs.minus(a, step)));
                }
            }
            for (Expr a : numbers) {
                for (Expr b : numbers) {
                    pairs.addAll(List.of(Exprs.plus(a, b), Exprs.minus(a, b)));
                    if (a.compareTo(b) < 0) {
                        pairs.addAll(List.of(Exprs.max(a, b), Exprs.choose(Exprs.atMost(a, b), a, b)));
                    }
                }
                pairs.add(Exprs.minus(Exprs.ZERO, a));
            }
            found.addAll(pairs);
            pairs.forEach(pair -> found.add(Exprs.plus(pair, Exprs.ONE)));
            compounds = List.copyOf(found);
        }
        return compounds;
    }

    /** The first expressions that have a ghost's value in every example or, failing that, those that may have in some. */
    public List<Expr> computing(Expr ghost) {
        long[] wanted = knowledge.values(ghost);
        List<Expr> atoms = Items.join(Items.join(numbers, addresses), literals);
        List<Expr> alike = Items.join(atoms, compounds()).stream()
                .filter(candidate -> Arrays.equals(wanted, values.computeIfAbsent(candidate, knowledge::values)))
                .limit(MOST_LOOKALIKES)
                .toList();
        return alike.isEmpty() ? Items.join(numbers, literals) : alike;
    }

    /** Comparisons of numbers: those without literals first, and among them the weakest. */
    public List<Guard> guards() {
        if (guards == null) {
            guards = new ArrayList<>();
            for (List<Expr> others : List.of(numbers, literals)) {
                Set<Expr> conditions = new LinkedHashSet<>();
                for (Expr a : numbers) {
                    for (Expr b : others) {
                        for (Expr test : List.of(Exprs.atMost(a, b), Exprs.atMost(b, a), Exprs.equal(a, b))) {
                            conditions.addAll(List.of(test, Exprs.not(test)));
                        }
                    }
                }
                conditions.stream()
                        .map(condition -> new Guard(condition, knowledge.where(condition)))
                        .filter(guard -> guard.where != 0 && guard.where != knowledge.everywhere())
                        .sorted(Comparator.comparing(guard -> -Long.bitCount(guard.where)))
                        .forEach(guards::add);
            }
        }
        return guards;
    }
}
