package org.pika.synth.search.matching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.pika.synth.search.examples.Knowledge;
import org.pika.synth.search.examples.Vocabulary;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Expr.Op;
import org.pika.synth.smt.Exprs;
import org.pika.synth.smt.Sort;

/** Synthesises the existentials that no equation determines, by trying small terms on the examples. */
final class Witnesses {
    private final Matcher matcher;

    /** A value that the program must produce, and what is in its place now, if anything. */
    private record Slot(Expr wanted, Expr present) {}

    Witnesses(Matcher matcher) {
        this.matcher = matcher;
    }

    /** Chooses one number that the pure part constrains, if there is one, and goes on with {@code next}. */
    Optional<Boolean> chooseConstrained(Attempt attempt, Predicate<Attempt> next) {
        for (Slot slot : slots(attempt)) {
            for (Expr hole : holes(slot.wanted)) {
                if (hole.sort() != Sort.LOC && isConstrained(attempt, hole)) {
                    return Optional.of(eachValue(attempt, hole, slot, next));
                }
            }
        }
        return Optional.empty();
    }

    /** Completes an attempt whose memory is placed, and says whether that gave a match. */
    boolean choose(Attempt attempt) {
        for (Slot slot : slots(attempt)) {
            if (slot.wanted.hasHoles()) {
                return eachValue(attempt, holes(slot.wanted).get(0), slot, this::choose);
            }
        }
        if (attempt.open.isEmpty()) {
            return new Realisation(matcher).realise(attempt);
        }
        Expr constraint = attempt.open.stream()
                .filter(formula -> formula.is(Op.EQUAL))
                .findFirst()
                .orElse(attempt.open.get(0));
        Expr hole = holes(constraint).get(0);
        for (Expr candidate : ghostCandidates(attempt, hole)) {
            Attempt guess = new Attempt(attempt);
            guess.bind(hole, candidate);
            if (matcher.proceeds(guess) && choose(guess)) {
                return true;
            }
        }
        return false;
    }

    private static List<Expr> holes(Expr e) {
        return e.hasHoles() ? Exprs.parts(Op.HOLE, List.of(e)) : List.of();
    }

    private static List<Slot> slots(Attempt attempt) {
        List<Slot> slots = new ArrayList<>();
        for (Attempt.Placed cell : attempt.placed) {
            slots.add(
                    0,
                    new Slot(attempt.resolve(cell.wanted().value()), cell.held().value()));
        }
        attempt.cells.forEach(cell -> slots.add(new Slot(attempt.resolve(cell.value()), Exprs.ANY)));
        Realisation.arguments(attempt).forEach(argument -> slots.add(new Slot(attempt.resolve(argument), Exprs.ANY)));
        slots.sort(Comparator.comparing(slot -> !slot.wanted.is(Op.HOLE)));
        return slots;
    }

    private static boolean isConstrained(Attempt attempt, Expr hole) {
        return attempt.open.stream().anyMatch(formula -> formula.contains(hole));
    }

    private static boolean shapesResult(Attempt attempt, Expr hole) {
        return attempt.target.callee().stream()
                .flatMap(callee -> callee.inputsOfPost().stream())
                .anyMatch(input -> attempt.resolve(input).contains(hole));
    }

    private boolean eachValue(Attempt before, Expr hole, Slot slot, Predicate<Attempt> next) {
        int matches = 0;
        for (Expr candidate : valueCandidates(before, hole, slot)) {
            Attempt attempt = new Attempt(before);
            attempt.bind(hole, candidate);
            attempt.penalize(matches * Penalties.OTHER_VALUE);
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

    private Set<Expr> valueCandidates(Attempt attempt, Expr hole, Slot slot) {
        Knowledge knowledge = attempt.knowledge();
        boolean hasPresent = slot.wanted.equals(hole) && !slot.present.is(Op.ANY);
        if (!isConstrained(attempt, hole) && !shapesResult(attempt, hole)) {
            return Set.of(hasPresent ? slot.present : Exprs.ZERO);
        }
        Set<Expr> candidates = new LinkedHashSet<>();
        if (hasPresent && (slot.present.sort() == Sort.LOC) == (hole.sort() == Sort.LOC)) {
            candidates.add(slot.present);
        }
        attempt.original(hole).filter(knowledge::canCompute).ifPresent(original -> {
            boolean isNumber = original.sort() == Sort.INT;
            if (isNumber && attempt.target.formula().instances().isEmpty()) {
                candidates.add(Exprs.minus(original, Exprs.ONE));
            }
            candidates.add(original);
            // A number that cannot be zero here may be counting down beside a predicate.
            if (isNumber && knowledge.proves(Exprs.differ(original, Exprs.ZERO))) {
                candidates.add(Exprs.minus(original, Exprs.ONE));
            }
        });
        Vocabulary vocabulary = knowledge.vocabulary();
        candidates.addAll(vocabulary.variables(hole.sort()));
        candidates.addAll(attempt.target.isFinal() ? vocabulary.literals(hole.sort()) : List.of(Exprs.ZERO));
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

    private static Set<Expr> ghostCandidates(Attempt attempt, Expr hole) {
        Set<Expr> candidates = new LinkedHashSet<>();
        attempt.original(hole).ifPresent(candidates::add);
        candidates.add(Exprs.nothing(hole.sort()));
        List<Expr> near = near(attempt, hole);
        candidates.addAll(near);
        if (hole.sort().isWord()) {
            candidates.add(Exprs.ONE);
            near.forEach(part -> candidates.addAll(List.of(Exprs.plus(part, Exprs.ONE), Exprs.minus(part, Exprs.ONE))));
        }
        attempt.knowledge().variables().stream()
                .filter(variable -> variable.sort() == hole.sort())
                .forEach(candidates::add);
        return candidates;
    }

    /** The terms of the hole's sort that its constraints mention. */
    private static List<Expr> near(Attempt attempt, Expr hole) {
        List<Expr> near = new ArrayList<>();
        for (Expr formula : attempt.open) {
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

    private static boolean fits(Expr part, Expr hole) {
        return part.sort() == hole.sort() || part.is(Op.NUMBER) && hole.sort().isWord();
    }
}
