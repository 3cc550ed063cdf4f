package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Unfolds a predicate in the precondition without a test, since only one of its clauses can hold.
 *
 * <pre>
 *  p(x̄) = ⋁ⱼ eⱼ ⇒ ∃ȳ. {χⱼ; Rⱼ}     φ ⊢ ¬eⱼ for all j ≠ k     Γ; {φ ∧ eₖ ∧ χₖ; Rₖ ∗ P} ⇝ Q | c
 * ────────────────────────────────────────────────────────────────────────────────────────────
 *  Γ; {φ; p(x̄) ∗ P} ⇝ Q | c
 * </pre>
 */
public record Expose(Heaplet.Instance instance, Open.Arm arm) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Inductive inductive = goal.kernel().inductive(instance.predicate());
        Heaplet held = goal.heap()
                .exactly(instance)
                .orElseThrow(() -> new Refusal("the precondition does not have " + heaplet(instance)));
        for (Inductive.Case other : inductive.cases()) {
            if (other.index() != arm.clause()) {
                goal.require(Term.not(inductive.selector(instance, other)));
            }
        }
        Goal rest = instance.access() == Access.BORROWED
                ? goal
                : goal.with(goal.heap().without(held));
        return Inference.logical(goal, this, Open.unfold(rest, instance, arm));
    }
}
