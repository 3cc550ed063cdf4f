package org.pika.synth.kernel;

import org.pika.synth.ssl.Heaplet;

/**
 * Closes a layout in the precondition, by the clause of its value's constructor. It is how a value that was built
 * here becomes an argument or a result.
 *
 * <pre>
 *  L(x̄, v) = ⋁ⱼ eⱼ ⇒ ∃ȳ. {χⱼ; Rⱼ}     φ ⊢ eₖ ∧ χₖ     Γ; {φ; L(x̄, v) ∗ P} ⇝ Q | c
 * ────────────────────────────────────────────────────────────────────────────────
 *  Γ; {φ; Rₖ ∗ P} ⇝ Q | c
 * </pre>
 */
public record Fold(Heaplet.Instance instance) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        instance.arguments().forEach(goal::requireDetermined);
        Goal rest = goal;
        for (Heaplet part : Transfer.parts(goal, instance)) {
            rest = Transfer.give(rest, part);
        }
        return Inference.logical(goal, this, rest.with(rest.heap().with(instance)));
    }
}
