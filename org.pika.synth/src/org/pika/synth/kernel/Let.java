package org.pika.synth.kernel;

import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Term;

/**
 * Computes a scalar.
 *
 * <pre>
 *  vars(e) ⊆ Γ     Γ, y; {φ ∧ y = e; P} ⇝ Q | c
 * ─────────────────────────────────────────────
 *  Γ; {φ; P} ⇝ Q | let y = e; c
 * </pre>
 */
public record Let(String name, Term value) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        ExecutableTerms.require(goal, value);
        Goal premise = goal.withVariable(name).knowing(Term.equal(new Term.Var(name), value));
        return Inference.step(goal, this, new Statement.Let(name, value), premise);
    }
}
