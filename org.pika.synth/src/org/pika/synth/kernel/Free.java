package org.pika.synth.kernel;

import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Frees a block, all of whose cells must be owned.
 *
 * <pre>
 *  vars(x) ⊆ Γ     Γ; {φ; P} ⇝ Q | c
 * ──────────────────────────────────────────────────────────────────────
 *  Γ; {φ; [x, n] ∗ x ↦ e₀ ∗ … ∗ (x + n - 1) ↦ eₙ₋₁ ∗ P} ⇝ Q | free(x); c
 * </pre>
 */
public record Free(Term base) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        ExecutableTerms.require(goal, base);
        Heaplet.Block block = goal.ownedBlock(base);
        Placements.requireWhole(goal, block.shape());
        SymbolicHeap heap = goal.heap().without(block);
        for (int offset = 0; offset < block.size(); offset++) {
            heap = heap.without(goal.ownedCell(base, offset));
        }
        return Inference.step(goal, this, new Statement.Free(base, block.size()), goal.with(heap));
    }
}
