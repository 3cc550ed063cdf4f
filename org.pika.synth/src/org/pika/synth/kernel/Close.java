package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Commits to one clause of a predicate in the postcondition.
 *
 * <pre>
 *  p(x̄) = ⋁ⱼ eⱼ ⇒ ∃ȳ. {χⱼ; Rⱼ}     Γ; P ⇝ {ψ ∧ [w̄/ȳ](eₖ ∧ χₖ); [w̄/ȳ]Rₖ ∗ Q} | c
 * ──────────────────────────────────────────────────────────────────────────────
 *  Γ; P ⇝ {ψ; p(x̄) ∗ Q} | c
 * </pre>
 *
 * @param witnesses as {@link Inductive#unfold} takes them
 */
public record Close(Heaplet.Instance instance, int clause, List<Term> witnesses) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        List<Heaplet> heap = new ArrayList<>(goal.post().heap());
        Refusal.unless(heap.remove(instance), () -> "the postcondition does not have " + heaplet(instance));
        witnesses.forEach(goal::requireDetermined);
        Assertion unfolded = goal.kernel().inductive(instance.predicate()).unfold(instance, clause, witnesses);
        List<Term> pure = new ArrayList<>(goal.post().pure());
        pure.addAll(unfolded.pure());
        heap.addAll(unfolded.heap());
        return Inference.logical(goal, this, goal.withPost(new Assertion(pure, heap)));
    }
}
