package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.term;

import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Term;

/**
 * Loads a cell. If the cell holds the ghost {@code name}, that ghost becomes the variable.
 *
 * <pre>
 *  Γ, y; {φ ∧ y = e; (x + i) ↦ e ∗ P} ⇝ Q | c
 * ──────────────────────────────────────────────────
 *  Γ; {φ; (x + i) ↦ e ∗ P} ⇝ Q | let y = *(x + i); c
 * </pre>
 */
public record Read(String name, Term base, int offset) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        ExecutableTerms.require(goal, base);
        Term content = goal.cell(base, offset).value();
        Refusal.unless(!content.equals(Term.ANY), () -> term(Term.address(base, offset)) + " holds nothing yet");
        Term variable = new Term.Var(name);
        Goal premise = content.equals(variable)
                ? goal.revealing(name)
                : goal.withVariable(name).knowing(Term.equal(variable, content));
        return Inference.step(goal, this, new Statement.Load(name, base, offset), premise);
    }
}
