package org.pika.synth.kernel;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;

/**
 * Calls a procedure by its specification. What the callee borrows must lie in the frame, so it cannot overlap what
 * the callee consumes, and is still there afterwards. A call within a recursive group is a back-link, which {@link
 * Kernel#accept} checks for termination.
 *
 * <pre>
 *  f(x̄) : {χ; R ∗ &amp;B} {χ'; R'}     vars(ē) ⊆ Γ     φ ⊢ σχ     P lends σB     Γ; {φ ∧ σχ'; σR' ∗ P} ⇝ Q | c
 * ─────────────────────────────────────────────────────────────────────────────────────────────────────────
 *  Γ; {φ; σR ∗ P} ⇝ Q | f(ē); c
 * </pre>
 *
 * @param ghosts a term for each of the callee's {@link Contract#ghosts}
 * @param results a fresh name for each of its {@link Contract#results}
 */
public record Call(String callee, List<Term> arguments, List<Term> ghosts, List<String> results) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        return Inference.step(goal, this, statement(), premise(goal));
    }

    Statement statement() {
        return new Statement.Call(callee, arguments);
    }

    Goal premise(Goal goal) {
        Contract contract = goal.kernel().contract(callee);
        Substitution substitution = new Substitution(bindings(contract));
        arguments.forEach(argument -> ExecutableTerms.require(goal, argument));
        ghosts.forEach(goal::requireDetermined);
        Assertion pre = substitution.apply(contract.specification().pre());
        goal.requireAll(pre.pure());
        goal.requireAll(substitution.apply(Placements.facts(contract.specification().parameters().stream())));
        Placements.requireWords(goal, pre.heap());
        Goal frame = goal;
        for (Heaplet wanted : pre.heap()) {
            if (wanted.access() != Access.BORROWED) {
                frame = Transfer.give(frame, wanted);
            }
        }
        for (Heaplet wanted : pre.heap()) {
            if (wanted.access() == Access.BORROWED) {
                Transfer.requireLoan(frame, wanted);
            }
        }
        for (String result : results) {
            frame = frame.withGhost(result);
        }
        Assertion post = substitution.apply(contract.specification().post());
        List<Heaplet> returned = new ArrayList<>(post.heap());
        returned.replaceAll(heaplet -> wasOwned(goal, pre, heaplet) ? heaplet.with(Access.OWNED) : heaplet);
        for (Term fits : Placements.promised(contract.specification())) {
            frame = frame.knowing(substitution.apply(fits));
        }
        return frame.assuming(new Assertion(post.pure(), returned));
    }

    /** A cell that is constant for the callee, before and after, is the caller's own again if it was so before. */
    private static boolean wasOwned(Goal caller, Assertion pre, Heaplet returned) {
        return returned.access() == Access.CONSTANT
                && returned instanceof Heaplet.Cell cell
                && pre.heap().contains(cell)
                && caller.cell(cell.base(), cell.offset()).access() == Access.OWNED;
    }

    /** What each variable of the callee's specification stands for in this call. */
    public Map<String, Term> bindings(Contract contract) {
        Refusal.unless(
                arguments.size() == contract.parameters().size(),
                () -> callee + " takes " + contract.parameters().size() + " arguments");
        Refusal.unless(
                ghosts.size() == contract.ghosts().size()
                        && results.size() == contract.results().size(),
                () -> "each logical variable of " + callee + " must be given once");
        Map<String, Term> bindings = Substitution.bind(contract.specification().parameters(), arguments);
        Iterator<Term> ghost = ghosts.iterator();
        contract.ghosts().forEach(name -> bindings.put(name, ghost.next()));
        Iterator<String> result = results.iterator();
        contract.results().forEach(name -> bindings.put(name, new Term.Var(result.next())));
        return bindings;
    }
}
