package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Tests which clause of a predicate in the precondition holds, and unfolds it. The parts of a borrow are borrowed, and
 * the borrow itself stays. Those of a shared layout are guarded until {@link Unshare}, and its block stands for the reference. If some clauses have no arm, a last premise covers them, with the predicate left folded.
 *
 * <pre>
 *  p(x̄) = ⋁ⱼ eⱼ ⇒ ∃ȳ. {χⱼ; Rⱼ}     the eⱼ exclude one another     Γ; {φ ∧ eⱼ ∧ χⱼ; Rⱼ ∗ P} ⇝ Q | cⱼ
 * ──────────────────────────────────────────────────────────────────────────────────────────────────
 *  Γ; {φ; p(x̄) ∗ P} ⇝ Q | if (e₁) c₁ else if (e₂) c₂ …
 * </pre>
 */
public record Open(Heaplet.Instance instance, List<Arm> arms) implements Rule {
    /** A clause, and a fresh name for each witness that {@link Inductive#unfold} takes. */
    public record Arm(int clause, List<String> names) {}

    @Override
    public Inference apply(Goal goal) {
        Inductive inductive = goal.kernel().inductive(instance.predicate());
        goal.kernel().requireBlocks(instance.predicate());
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
            Term selector = inductive.selector(instance, chosen);
            ExecutableTerms.require(goal, selector);
            if (!chosen.tags().isEmpty()) {
                ExecutableTerms.require(goal, subject);
            }
            premises.add(unfold(rest, instance, arm));
            tests.add(new Statement.Arm(arm.clause, selector, chosen.tags(), List.of()));
        }
        if (arms.size() < inductive.cases().size()) {
            premises.add(excluding(goal, inductive, tests));
        }
        return Inference.ending(goal, this, premises, bodies -> match(subject, tests, bodies));
    }

    static Goal unfold(Goal goal, Heaplet.Instance instance, Arm arm) {
        Goal premise = goal;
        List<Term> witnesses = new ArrayList<>();
        for (String fresh : arm.names) {
            witnesses.add(new Term.Var(fresh));
            premise = premise.withGhost(fresh);
        }
        Assertion clause = goal.kernel().inductive(instance.predicate()).unfold(instance, arm.clause, witnesses);
        List<Heaplet> parts = new ArrayList<>(clause.heap());
        if (instance.access() == Access.BORROWED) {
            parts.replaceAll(part -> part.with(Access.BORROWED));
        } else if (instance.access() == Access.GUARDED
                || goal.kernel().inductive(instance.predicate()).predicate().isShared()) {
            parts.replaceAll(part -> part instanceof Heaplet.Block
                    ? part.with(instance.access())
                    : Transfer.isWeightless(goal, part) ? part : part.with(Access.GUARDED));
        }
        return premise.assuming(new Assertion(clause.pure(), parts));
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
