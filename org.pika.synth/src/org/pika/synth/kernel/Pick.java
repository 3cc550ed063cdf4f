package org.pika.synth.kernel;

import java.util.Map;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Chooses the witness of an existential.
 *
 * <pre>
 *  v is existential     Γ; P ⇝ [e/v]Q | c
 * ───────────────────────────────────────
 *  Γ; P ⇝ Q | c
 * </pre>
 */
public record Pick(String name, Term witness) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Refusal.unless(!goal.isUniversal(name), () -> name + " is not existential");
        Refusal.unless(!isVague(witness), () -> "_ is no witness");
        return Inference.logical(goal, this, goal.withPost(new Substitution(Map.of(name, witness)).apply(goal.post())));
    }

    private static boolean isVague(Term term) {
        return term.equals(Term.ANY) || Terms.parts(term).stream().anyMatch(Pick::isVague);
    }
}
