package org.pika.synth.kernel;

import org.pika.synth.ssl.Term;

/**
 * Names a value for the proof alone.
 *
 * <pre>
 *  v is fresh     Γ; {φ ∧ v = e; P} ⇝ Q | c
 * ─────────────────────────────────────────
 *  Γ; {φ; P} ⇝ Q | c
 * </pre>
 */
public record Define(String name, Term value) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        goal.requireDetermined(value);
        return Inference.logical(goal, this, goal.withGhost(name).knowing(Term.equal(new Term.Var(name), value)));
    }
}
