package org.pika.synth.kernel;

import java.util.List;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Tests a condition.
 *
 * <pre>
 *  vars(e) ⊆ Γ     Γ; {φ ∧ e; P} ⇝ Q | c₁     Γ; {φ ∧ ¬e; P} ⇝ Q | c₂
 * ───────────────────────────────────────────────────────────────────
 *  Γ; {φ; P} ⇝ Q | if (e) c₁ else c₂
 * </pre>
 */
public record Branch(Term condition) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        ExecutableTerms.require(goal, condition);
        List<Goal> premises = List.of(goal.knowing(condition), goal.knowing(Terms.negate(condition)));
        return Inference.ending(
                goal, this, premises, bodies -> new Statement.If(condition, bodies.get(0), bodies.get(1)));
    }
}
