package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;

/**
 * Ends a procedure. Its borrows end with it; any other memory that is left would leak.
 *
 * <pre>
 *  φ ⊢ ψ
 * ─────────────────────────────
 *  Γ; {φ; &amp;B} ⇝ {ψ; emp} | skip
 * </pre>
 */
public record Emp() implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Refusal.unless(
                goal.post().heap().isEmpty(),
                () -> "the postcondition still asks for "
                        + heaplet(goal.post().heap().get(0)));
        for (Heaplet left : goal.heap().list()) {
            Refusal.unless(
                    left.access() == Access.BORROWED || Transfer.isWeightless(goal, left),
                    () -> heaplet(left) + " is left behind");
        }
        goal.requireAll(goal.post().pure());

        return Inference.logical(goal, this);
    }
}
