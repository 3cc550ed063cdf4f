package org.pika.synth.kernel;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;

/**
 * Adds what the heap implies to the facts: no cell is at null, two cells that are not borrowed are not at one address,
 * and each predicate keeps the invariant that the {@link Kernel} has checked.
 *
 * <pre>
 *  Γ; {φ ∧ x ≠ 0 ∧ x ≠ y ∧ invₚ(z̄); x ↦ e ∗ y ↦ e' ∗ p(z̄) ∗ P} ⇝ Q | c
 * ────────────────────────────────────────────────────────────────────
 *  Γ; {φ; x ↦ e ∗ y ↦ e' ∗ p(z̄) ∗ P} ⇝ Q | c
 * </pre>
 */
public record Learn() implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Assertion facts = new Assertion(consequences(goal.kernel(), goal.heap().list()), List.of());
        return Inference.logical(goal, this, goal.assuming(facts));
    }

    public static List<Term> consequences(Kernel kernel, List<Heaplet> heap) {
        List<Term> facts = new ArrayList<>();
        List<Term> exclusive = new ArrayList<>();
        for (Heaplet heaplet : heap) {
            if (heaplet instanceof Heaplet.Block block) {
                facts.add(differ(block.base(), Term.NULL));
            } else if (heaplet instanceof Heaplet.Cell cell && cell.offset() == 0) {
                facts.add(differ(cell.base(), Term.NULL));
                if (cell.access() != Access.BORROWED) {
                    exclusive.forEach(other -> facts.add(differ(other, cell.base())));
                    exclusive.add(cell.base());
                }
            } else if (heaplet instanceof Heaplet.Instance instance) {
                Term invariant = kernel.invariants().get(instance.predicate());
                if (invariant != null) {
                    facts.add(new Substitution(
                                    kernel.inductive(instance.predicate()).bind(instance))
                            .apply(invariant));
                }
                instance.size().map(PredicateSizes::isNatural).ifPresent(facts::add);
            }
        }
        return facts;
    }

    private static Term differ(Term one, Term other) {
        return Term.not(Term.equal(one, other));
    }
}
