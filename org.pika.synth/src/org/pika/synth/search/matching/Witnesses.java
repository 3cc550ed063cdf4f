package org.pika.synth.search.matching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.pika.synth.search.examples.CandidateTerms;
import org.pika.synth.search.examples.PreconditionOracle;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExpr.Op;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;

/** Synthesises the existentials that no equation determines, by trying small terms on the examples. */
final class Witnesses {
    private final HeapMatcher matcher;

    /** A value that the program must produce, and what is in its place now, if anything. */
    private record Slot(PureExpr wanted, PureExpr present) {}

    Witnesses(HeapMatcher matcher) {
        this.matcher = matcher;
    }

    /** Chooses one number that the pure part constrains, if there is one, and goes on with {@code next}. */
    Optional<Boolean> chooseConstrained(PartialMatch attempt, Predicate<PartialMatch> next) {
        for (Slot slot : slots(attempt)) {
            for (PureExpr hole : holes(slot.wanted)) {
                if (hole.sort() != Sort.LOC && isConstrained(attempt, hole)) {
                    return Optional.of(eachValue(attempt, hole, slot, next));
                }
            }
        }
        return Optional.empty();
    }

    /** Completes an attempt whose memory is placed, and says whether that gave a match. */
    boolean choose(PartialMatch attempt) {
        for (Slot slot : slots(attempt)) {
            if (slot.wanted.hasHoles()) {
                return eachValue(attempt, holes(slot.wanted).get(0), slot, this::choose);
            }
        }
        if (attempt.open.isEmpty()) {
            return new ValueChoice(matcher).realise(attempt);
        }
        PureExpr constraint = attempt.open.stream()
                .filter(formula -> formula.is(Op.EQUAL))
                .findFirst()
                .orElse(attempt.open.get(0));
        PureExpr hole = holes(constraint).get(0);
        for (PureExpr candidate : ghostCandidates(attempt, hole)) {
            PartialMatch guess = new PartialMatch(attempt);
            guess.bind(hole, candidate);
            if (matcher.proceeds(guess) && choose(guess)) {
                return true;
            }
        }
        return false;
    }

    private static List<PureExpr> holes(PureExpr e) {
        return e.hasHoles() ? PureExprs.parts(Op.HOLE, List.of(e)) : List.of();
    }

    private static List<Slot> slots(PartialMatch attempt) {
        List<Slot> slots = new ArrayList<>();
        for (PartialMatch.Placed cell : attempt.placed) {
            slots.add(
                    0,
                    new Slot(attempt.resolve(cell.wanted().value()), cell.held().value()));
        }
        attempt.cells.forEach(cell -> slots.add(new Slot(attempt.resolve(cell.value()), PureExprs.ANY)));
        ValueChoice.arguments(attempt)
                .forEach(argument -> slots.add(new Slot(attempt.resolve(argument), PureExprs.ANY)));
        slots.sort(Comparator.comparing(slot -> !slot.wanted.is(Op.HOLE)));
        return slots;
    }

    private static boolean isConstrained(PartialMatch attempt, PureExpr hole) {
        return attempt.open.stream().anyMatch(formula -> formula.contains(hole));
    }

    private static boolean shapesResult(PartialMatch attempt, PureExpr hole) {
        return attempt.target.callee().stream()
                .flatMap(callee -> callee.inputsOfPost().stream())
                .anyMatch(input -> attempt.resolve(input).contains(hole));
    }

    private boolean eachValue(PartialMatch before, PureExpr hole, Slot slot, Predicate<PartialMatch> next) {
        int matches = 0;
        for (PureExpr candidate : valueCandidates(before, hole, slot)) {
            PartialMatch attempt = new PartialMatch(before);
            attempt.bind(hole, candidate);
            attempt.penalize(matches * MatchPenalties.OTHER_VALUE);
            boolean isCompound = candidate.arity() > 0 && attempt.target.isFinal() && !candidate.equals(slot.present);
            if (matcher.proceeds(attempt) && (!isCompound || attempt.claims.holdEverywhere()) && next.test(attempt)) {
                matches++;
            }
            if (matcher.isOver()) {
                break;
            }
        }
        return matches > 0;
    }

    private Set<PureExpr> valueCandidates(PartialMatch attempt, PureExpr hole, Slot slot) {
        PreconditionOracle knowledge = attempt.knowledge();
        boolean hasPresent = slot.wanted.equals(hole) && !slot.present.is(Op.ANY);
        if (!isConstrained(attempt, hole) && !shapesResult(attempt, hole)) {
            return Set.of(hasPresent ? slot.present : PureExprs.ZERO);
        }
        Set<PureExpr> candidates = new LinkedHashSet<>();
        if (hasPresent && (slot.present.sort() == Sort.LOC) == (hole.sort() == Sort.LOC)) {
            candidates.add(slot.present);
        }
        attempt.original(hole).filter(knowledge::canCompute).ifPresent(original -> {
            boolean isNumber = original.sort() == Sort.INT;
            if (isNumber && attempt.target.formula().instances().isEmpty()) {
                candidates.add(PureExprs.minus(original, PureExprs.ONE));
            }
            candidates.add(original);
            // A number that cannot be zero here may be counting down beside a predicate.
            if (isNumber && knowledge.proves(PureExprs.differ(original, PureExprs.ZERO))) {
                candidates.add(PureExprs.minus(original, PureExprs.ONE));
            }
        });
        CandidateTerms vocabulary = knowledge.vocabulary();
        candidates.addAll(vocabulary.variables(hole.sort()));
        candidates.addAll(attempt.target.isFinal() ? vocabulary.literals(hole.sort()) : List.of(PureExprs.ZERO));
        if (attempt.target.isFinal()) {
            near(attempt, hole).stream().filter(knowledge::canCompute).forEach(candidates::add);
        }
        if (attempt.target.isFinal() && hole.sort() != Sort.LOC && matcher.triesCompounds(attempt)) {
            vocabulary.compounds().stream()
                    .filter(compound -> compound.sort() != Sort.LOC)
                    .forEach(candidates::add);
        }
        return candidates;
    }

    private static Set<PureExpr> ghostCandidates(PartialMatch attempt, PureExpr hole) {
        Set<PureExpr> candidates = new LinkedHashSet<>();
        attempt.original(hole).ifPresent(candidates::add);
        candidates.add(PureExprs.nothing(hole.sort()));
        List<PureExpr> near = near(attempt, hole);
        candidates.addAll(near);
        if (hole.sort().isWord()) {
            candidates.add(PureExprs.ONE);
            near.forEach(part -> candidates.addAll(
                    List.of(PureExprs.plus(part, PureExprs.ONE), PureExprs.minus(part, PureExprs.ONE))));
        }
        attempt.knowledge().variables().stream()
                .filter(variable -> variable.sort() == hole.sort())
                .forEach(candidates::add);
        return candidates;
    }

    /** The terms of the hole's sort that its constraints mention. */
    private static List<PureExpr> near(PartialMatch attempt, PureExpr hole) {
        List<PureExpr> near = new ArrayList<>();
        for (PureExpr formula : attempt.open) {
            if (formula.contains(hole)) {
                formula.visit(part -> {
                    if (!part.hasHoles() && fits(part, hole)) {
                        near.add(part);
                    }
                });
            }
        }
        return near;
    }

    private static boolean fits(PureExpr part, PureExpr hole) {
        return part.sort() == hole.sort() || part.is(Op.NUMBER) && hole.sort().isWord();
    }
}
