package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Commits to one clause of a predicate in the postcondition. {@code names} stand for its {@link
 * Inductive.Case#locals}.
 *
 * <pre>
 *  p(x̄) = ⋁ⱼ eⱼ ⇒ ∃ȳ. {χⱼ; Rⱼ}     Γ; P ⇝ {ψ ∧ eₖ ∧ χₖ; Rₖ ∗ Q} | c
 * ──────────────────────────────────────────────────────────────────
 *  Γ; P ⇝ {ψ; p(x̄) ∗ Q} | c
 * </pre>
 */
public record Close(Heaplet.Instance instance, int clause, List<String> names) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        List<Heaplet> heap = new ArrayList<>(goal.post().heap());
        Refusal.unless(heap.remove(instance), () -> "the postcondition does not have " + heaplet(instance));
        Inductive inductive = goal.kernel().inductive(instance.predicate());
        Inductive.Case chosen = inductive.at(clause);
        Refusal.unless(
                names.size() == chosen.locals().size(),
                () -> "the clause has " + chosen.locals().size() + " variables to name");
        Map<String, Term> bindings = inductive.bind(instance);
        Iterator<String> name = names.iterator();
        chosen.locals().forEach(local -> bindings.put(local, new Term.Var(name.next())));
        Clause unfolded = new Substitution(bindings).apply(chosen.clause());
        List<Term> pure = new ArrayList<>(goal.post().pure());
        pure.addAll(Terms.conjuncts(unfolded.guard()));
        pure.addAll(unfolded.body().pure());
        heap.addAll(unfolded.body().heap());
        return Inference.logical(goal, this, goal.withPost(new Assertion(pure, heap)));
    }
}
