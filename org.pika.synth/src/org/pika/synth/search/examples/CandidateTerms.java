package org.pika.synth.search.examples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;

/** The small expressions and conditions that the program can compute at a goal, with their values in its examples. */
public final class CandidateTerms {
    private static final int MOST_LITERALS = 4;
    private static final int MOST_LOOKALIKES = 4;

    private final PreconditionOracle knowledge;
    private final List<PureExpr> literals;
    private final List<PureExpr> numbers = new ArrayList<>();
    private final List<PureExpr> addresses = new ArrayList<>();
    private final Map<PureExpr, long[]> values = new LinkedHashMap<>();
    private List<PureExpr> compounds;
    private List<Guard> guards;

    /** A condition that holds in some examples, but not in all. */
    public record Guard(PureExpr condition, long where) {}

    CandidateTerms(PreconditionOracle knowledge, Set<Long> literals) {
        this.knowledge = knowledge;
        this.literals = literals.stream()
                .sorted(Comparator.comparing(literal -> literal != 0))
                .limit(MOST_LITERALS)
                .map(PureExprs::number)
                .toList();
        knowledge.state().program().forEach(variable -> (variable.sort() == Sort.LOC ? addresses : numbers)
                .add(variable));
    }

    /** The variables of a kind of word. */
    public List<PureExpr> variables(Sort sort) {
        return sort == Sort.LOC ? addresses : numbers;
    }

    public List<PureExpr> literals(Sort sort) {
        return sort == Sort.LOC ? List.of(PureExprs.ZERO) : literals;
    }

    /** Expressions of one or two operations, simplest first. */
    public List<PureExpr> compounds() {
        if (compounds == null) {
            Set<PureExpr> found = new LinkedHashSet<>(List.of(PureExprs.ONE));
            List<PureExpr> pairs = new ArrayList<>();
            for (PureExpr a : ListCopies.join(numbers, addresses)) {
                for (PureExpr step : ListCopies.join(List.of(PureExprs.ONE), literals)) {
                    found.addAll(List.of(PureExprs.plus(a, step), PureExprs.minus(a, step)));
                }
            }
            for (PureExpr a : numbers) {
                for (PureExpr b : numbers) {
                    pairs.addAll(List.of(PureExprs.plus(a, b), PureExprs.minus(a, b)));
                    if (a.compareTo(b) < 0) {
                        pairs.addAll(List.of(PureExprs.max(a, b), PureExprs.choose(PureExprs.atMost(a, b), a, b)));
                    }
                }
                pairs.add(PureExprs.minus(PureExprs.ZERO, a));
            }
            found.addAll(pairs);
            pairs.forEach(pair -> found.add(PureExprs.plus(pair, PureExprs.ONE)));
            compounds = List.copyOf(found);
        }
        return compounds;
    }

    /** The first expressions that have a ghost's value in every example or, failing that, those that may have in some. */
    public List<PureExpr> computing(PureExpr ghost) {
        long[] wanted = knowledge.values(ghost);
        List<PureExpr> atoms = ListCopies.join(ListCopies.join(numbers, addresses), literals);
        List<PureExpr> alike = ListCopies.join(atoms, compounds()).stream()
                .filter(candidate -> Arrays.equals(wanted, values.computeIfAbsent(candidate, knowledge::values)))
                .limit(MOST_LOOKALIKES)
                .toList();
        return alike.isEmpty() ? ListCopies.join(numbers, literals) : alike;
    }

    /** Comparisons of numbers: those without literals first, and among them the weakest. */
    public List<Guard> guards() {
        if (guards == null) {
            guards = new ArrayList<>();
            for (List<PureExpr> others : List.of(numbers, literals)) {
                Set<PureExpr> conditions = new LinkedHashSet<>();
                for (PureExpr a : numbers) {
                    for (PureExpr b : others) {
                        for (PureExpr test :
                                List.of(PureExprs.atMost(a, b), PureExprs.atMost(b, a), PureExprs.equal(a, b))) {
                            conditions.addAll(List.of(test, PureExprs.not(test)));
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
