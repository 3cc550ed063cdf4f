package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.Optional;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Names the size of a predicate in the precondition. Nothing is known of it, so it proves no recursion smaller.
 *
 * <pre>
 *  n is fresh     Γ; {φ ∧ 0 ≤ n; p(x̄)⟨n⟩ ∗ P} ⇝ Q | c
 * ───────────────────────────────────────────────────
 *  Γ; {φ; p(x̄) ∗ P} ⇝ Q | c
 * </pre>
 */
public record Measure(Heaplet.Instance instance, String name) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Heaplet held = goal.heap()
                .exactly(instance)
                .orElseThrow(() -> new Refusal("the precondition does not have " + heaplet(instance)));
        Term size = new Term.Var(name);
        SymbolicHeap heap = goal.heap().without(held).with(instance.sized(Optional.of(size)));
        return Inference.logical(goal, this, goal.withGhost(name).with(heap).knowing(PredicateSizes.isNatural(size)));
    }
}
