package org.pika.synth.directed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Inference;
import org.pika.synth.kernel.Rule;
import org.pika.synth.kernel.Write;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/** A run of rules that have one premise each. */
final class RuleSequence {
    private final List<Inference> steps = new ArrayList<>();
    private Goal goal;

    RuleSequence(Goal goal) {
        this.goal = goal;
    }

    Goal goal() {
        return goal;
    }

    void apply(Rule rule) {
        Inference step = rule.apply(goal);
        steps.add(step);
        goal = step.premises().get(0);
    }

    /** What a cell is known to hold. */
    Optional<Term> content(Term base, int offset) {
        return goal.heap()
                .cell(base, offset, goal.facts())
                .map(Heaplet.Cell::value)
                .filter(held -> !held.equals(Term.ANY));
    }

    /** Writes a cell, unless it holds the value already. */
    void store(Heaplet.Cell cell) {
        if (content(cell.base(), cell.offset())
                .filter(held -> goal.facts().same(held, cell.value()))
                .isEmpty()) {
            apply(new Write(cell.base(), cell.offset(), cell.value()));
        }
    }

    Derivation close(Rule axiom) {
        return conclude(axiom.apply(goal).conclude(List.of()));
    }

    Derivation conclude(Derivation rest) {
        Derivation derivation = rest;
        for (int i = steps.size() - 1; i >= 0; i--) {
            derivation = steps.get(i).conclude(List.of(derivation));
        }
        return derivation;
    }
}
