package org.pika.synth.kernel;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Ends a temporary cell. What it pointed to stays in the precondition, and must be freed or returned. If the
 * postcondition has the same {@code temploc}, that is discharged.
 *
 * <pre>
 *  Γ; {φ; P} ⇝ Q | c
 * ──────────────────────────────────────────────
 *  Γ; {φ; temploc t ∗ t ↦ e ∗ P} ⇝ Q | end t; c
 * </pre>
 */
public record FreeTemp(String name) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Heaplet temp = goal.heap()
                .exactly(new Heaplet.Temp(name))
                .orElseThrow(() -> new Refusal(name + " is no temporary cell"));
        SymbolicHeap heap = goal.heap().without(temp).without(goal.ownedCell(new Term.Var(name), 0));
        List<Heaplet> post = new ArrayList<>(goal.post().heap());
        post.remove(temp);
        Goal premise = goal.with(heap).withPost(new Assertion(goal.post().pure(), post));
        return Inference.step(goal, this, new Statement.FreeTemp(name), premise);
    }
}
