package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.term;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;

/**
 * Replaces a function predicate in the postcondition by its branches.
 *
 * <pre>
 *  f(x̄) = cases     Γ; P ⇝ {ψ ∧ [ē/x̄]cases; Q} | c
 * ─────────────────────────────────────────────────
 *  Γ; P ⇝ {ψ ∧ f(ē); Q} | c
 * </pre>
 */
public record Unfold(Term.Relation relation) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Predicate predicate = goal.kernel().file().predicates().get(relation.name());
        Refusal.unless(
                predicate != null
                        && predicate.kind() == Predicate.Kind.FUNCTION
                        && predicate.parameters().size() == relation.arguments().size(),
                () -> "no function predicate defines " + term(relation));
        List<Term> pure = new ArrayList<>(goal.post().pure());
        Refusal.unless(pure.remove(relation), () -> "the postcondition does not have " + term(relation));
        Substitution substitution = new Substitution(Substitution.bind(predicate.parameters(), relation.arguments()));
        pure.add(substitution.apply(new Term.Cases(predicate.clauses())));
        return Inference.logical(
                goal, this, goal.withPost(new Assertion(pure, goal.post().heap())));
    }
}
