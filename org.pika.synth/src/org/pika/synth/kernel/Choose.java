package org.pika.synth.kernel;

import java.util.List;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Term;

/**
 * Enters the branch of a function predicate whose guard holds, once all that comes before the branches is shown.
 *
 * <pre>
 *  φ ⊢ ψ ∧ eₖ     Γ; {φ; P} ⇝ {χₖ; Q} | c
 * ───────────────────────────────────────
 *  Γ; {φ; P} ⇝ {ψ ∧ ⋁ⱼ eⱼ ⇒ χⱼ; Q} | c
 * </pre>
 */
public record Choose(int branch) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        List<Clause> branches = goal.post().branches();
        Refusal.unless(branch >= 0 && branch < branches.size(), () -> "the postcondition has no such branch");
        List<Term> pure = goal.post().pure();
        pure.subList(0, pure.size() - 1).forEach(goal::require);
        Clause chosen = branches.get(branch);
        goal.require(chosen.guard());
        return Inference.logical(
                goal,
                this,
                goal.withPost(new Assertion(chosen.body().pure(), goal.post().heap())));
    }
}
