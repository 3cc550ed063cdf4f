package org.pika.synth.kernel;

import java.util.List;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Term;

/**
 * Closes a goal that no state can reach.
 *
 * <pre>
 *  φ ⊢ false
 * ─────────────────────────────
 *  Γ; {φ; P} ⇝ Q | unreachable
 * </pre>
 */
public record Inconsistency() implements Rule {
    @Override
    public Inference apply(Goal goal) {
        goal.require(Term.FALSE);
        return Inference.ending(goal, this, List.of(), bodies -> new Statement.Unreachable());
    }
}
