package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Tests which clause of a predicate in the precondition holds, and unfolds it. The parts of a borrow are borrowed, and
 * the borrow itself stays. If some clauses have no arm, a last premise covers them, with the predicate left folded.
 *
 * <pre>
 *  p(x̄) = ⋁ⱼ eⱼ ⇒ ∃ȳ. {χⱼ; Rⱼ}     the eⱼ exclude one another     Γ; {φ ∧ eⱼ ∧ χⱼ; Rⱼ ∗ P} ⇝ Q | cⱼ
 * ──────────────────────────────────────────────────────────────────────────────────────────────────
 *  Γ; {φ; p(x̄) ∗ P} ⇝ Q | if (e₁) c₁ else if (e₂) c₂ …
 * </pre>
 */
public record Open(Heaplet.Instance instance, List<Arm> arms) implements Rule {
    /** A clause, and a fresh name for each of its {@link Inductive.Case#locals}. */
    public record Arm(int clause, List<String> names) {}

    @Override
    public Inference apply(Goal goal) {
        Inductive inductive = goal.kernel().inductive(instance.predicate());
        inductive.requireExclusive(goal.kernel().prover());
        Heaplet held = goal.heap()
                .exactly(instance)
                .orElseThrow(() -> new Refusal("the precondition does not have " + heaplet(instance)));
        boolean stays = instance.access() == Access.BORROWED || !inductive.hasMemory();
        Goal rest = stays ? goal : goal.with(goal.heap().without(held));
        Term subject = instance.arguments().isEmpty()
                ? Term.NULL
                : instance.arguments().get(0);
        List<Goal> premises = new ArrayList<>();
        List<Statement.Arm> tests = new ArrayList<>();
        Set<Integer> covered = new TreeSet<>();
        for (Arm arm : arms) {
            Inductive.Case chosen = inductive.at(arm.clause);
            Refusal.unless(covered.add(arm.clause), () -> "two arms open one clause");
            Term selector = new Substitution(inductive.bind(instance))
                    .apply(chosen.clause().guard());
            Executable.require(goal, selector);
            if (!chosen.tags().isEmpty()) {
                Executable.require(goal, subject);
            }
            premises.add(unfold(rest, inductive, chosen, arm.names));
            tests.add(new Statement.Arm(arm.clause, selector, chosen.tags(), List.of()));
        }
        if (arms.size() < inductive.cases().size()) {
            premises.add(excluding(goal, inductive, tests));
        }
        return Inference.ending(goal, this, premises, bodies -> match(subject, tests, bodies));
    }

    private Goal unfold(Goal goal, Inductive inductive, Inductive.Case chosen, List<String> names) {
        Refusal.unless(
                names.size() == chosen.locals().size(),
                () -> "the clause has " + chosen.locals().size() + " variables to name");
        Map<String, Term> bindings = inductive.bind(instance);
        Refusal.unless(
                bindings.keySet().containsAll(Terms.variables(chosen.clause().guard())),
                () -> "a guard of " + instance.predicate() + " speaks of more than its parameters");
        Goal premise = goal;
        Iterator<String> name = names.iterator();
        for (String local : chosen.locals()) {
            String fresh = name.next();
            bindings.put(local, new Term.Var(fresh));
            premise = premise.withGhost(fresh);
        }
        Clause clause = new Substitution(bindings).apply(chosen.clause());
        List<Heaplet> parts = new ArrayList<>(clause.body().heap());
        if (instance.access() == Access.BORROWED) {
            parts.replaceAll(part -> part.with(Access.BORROWED));
        }
        return premise.knowing(clause.guard())
                .assuming(new Assertion(clause.body().pure(), parts));
    }

    private Goal excluding(Goal goal, Inductive inductive, List<Statement.Arm> tests) {
        Goal premise = goal;
        for (Statement.Arm test : tests) {
            Term taken = inductive
                    .at(test.clause())
                    .value()
                    .<Term>map(value -> new Term.Is(instance.value(), value.constructor()))
                    .orElse(test.selector());
            premise = premise.knowing(Term.not(taken));
        }
        return premise;
    }

    private Statement match(Term subject, List<Statement.Arm> tests, List<List<Statement>> bodies) {
        List<Statement.Arm> filled = new ArrayList<>();
        for (Statement.Arm test : tests) {
            filled.add(new Statement.Arm(test.clause(), test.selector(), test.tags(), bodies.get(filled.size())));
        }
        return new Statement.Match(
                instance.predicate(),
                subject,
                filled,
                bodies.stream().skip(tests.size()).findFirst());
    }
}
