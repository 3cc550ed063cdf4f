package org.pika.synth.kernel;

import java.util.List;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Makes a cell for an intermediate result. Only {@link FreeTemp} gets rid of the {@code temploc}, so the cell cannot
 * outlive the procedure.
 *
 * <pre>
 *  Γ, t; {φ; temploc t ∗ t ↦ _ ∗ P} ⇝ Q | c
 * ─────────────────────────────────────────
 *  Γ; {φ; P} ⇝ Q | temp t; c
 * </pre>
 */
public record AllocTemp(String name) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Heaplet cell = new Heaplet.Cell(new Term.Var(name), 0, Term.ANY, Access.OWNED);
        Goal premise = goal.withVariable(name).with(goal.heap().with(List.of(new Heaplet.Temp(name), cell)));
        return Inference.step(goal, this, new Statement.AllocTemp(name), premise);
    }
}
