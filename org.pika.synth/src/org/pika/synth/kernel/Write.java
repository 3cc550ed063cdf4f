package org.pika.synth.kernel;

import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Stores into a cell that is neither constant nor borrowed. If it is narrow, the value must be known to fit.
 *
 * <pre>
 *  vars(x, e) ⊆ Γ     Γ; {φ; (x + i) ↦ e ∗ P} ⇝ Q | c
 * ───────────────────────────────────────────────────
 *  Γ; {φ; (x + i) ↦ e' ∗ P} ⇝ Q | *(x + i) = e; c
 * </pre>
 */
public record Write(Term base, int offset, Term value) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        ExecutableTerms.require(goal, base);
        ExecutableTerms.require(goal, value);
        Heaplet.Cell cell = goal.ownedCell(base, offset);
        SymbolicHeap heap = goal.heap().without(cell).with(new Heaplet.Cell(cell.base(), offset, value, Access.OWNED));
        return Inference.step(
                goal, this, new Statement.Store(base, offset, value, Placements.admit(goal, this)), goal.with(heap));
    }
}
