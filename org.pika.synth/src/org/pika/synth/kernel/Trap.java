package org.pika.synth.kernel;

import java.util.List;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Term;

/**
 * Aborts, where the specification says that there is no result.
 *
 * <pre>
 *  φ ⊢ ψ
 * ─────────────────────────────────────────────────
 *  Γ; {φ; P} ⇝ {ψ ∧ trap(m, l); Q} | trap(m, l)
 * </pre>
 */
public record Trap() implements Rule {
    @Override
    public Inference apply(Goal goal) {
        List<Term> pure = goal.post().pure();
        if (pure.isEmpty() || !(pure.get(pure.size() - 1) instanceof Term.Trap trap)) {
            throw new Refusal("the specification asks for a result here");
        }
        pure.subList(0, pure.size() - 1).forEach(goal::require);
        trap.culprit().ifPresent(value -> ExecutableTerms.require(goal, value));
        return Inference.ending(
                goal, this, List.of(), bodies -> new Statement.Trap(trap.cause(), trap.location(), trap.culprit()));
    }
}
