package org.pika.synth.kernel;

import java.util.List;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Folds the parts of one clause into a predicate of the precondition, so that it can be passed to a call.
 *
 * <pre>
 *  p(x̄) = ⋁ⱼ eⱼ ⇒ ∃ȳ. {χⱼ; Rⱼ}     φ ⊢ [w̄/ȳ](eₖ ∧ χₖ)     Γ; {φ; p(x̄) ∗ P} ⇝ Q | c
 * ──────────────────────────────────────────────────────────────────────────────────
 *  Γ; {φ; [w̄/ȳ]Rₖ ∗ P} ⇝ Q | c
 * </pre>
 *
 * @param witnesses as {@link Inductive#unfold} takes them
 */
public record Gather(Heaplet.Instance instance, int clause, List<Term> witnesses) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Refusal.unless(instance.access() == Access.OWNED, () -> "memory that is owned cannot become a borrow");
        instance.arguments().forEach(goal::requireDetermined);
        instance.size().ifPresent(goal::requireDetermined);
        witnesses.forEach(goal::requireDetermined);
        Assertion parts = goal.kernel().inductive(instance.predicate()).unfold(instance, clause, witnesses);
        goal.requireAll(parts.pure());
        Goal rest = goal;
        for (Heaplet part : parts.heap()) {
            rest = Transfer.give(rest, part);
        }
        return Inference.logical(goal, this, rest.with(rest.heap().with(instance)));
    }
}
