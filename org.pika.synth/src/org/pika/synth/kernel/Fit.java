package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.term;

import java.util.List;
import java.util.stream.IntStream;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;

/**
 * Tests that a value fits a narrow place, and aborts if not. The value must go to such a place next, by a write or as
 * an argument; otherwise a test that always fails would meet any specification.
 *
 * <pre>
 *  vars(e) ⊆ Γ     Γ; {φ ∧ low(w) ≤ e ≤ high(w); P} ⇝ Q | c     c starts by putting e in a place of width w
 * ──────────────────────────────────────────────────────────────────────────────────────────────────────────
 *  Γ; {φ; P} ⇝ Q | fit w(e); c
 * </pre>
 */
public record Fit(Heaplet.Fit test) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        ExecutableTerms.require(goal, test.value());
        Refusal.unless(test.width().isNarrow(), () -> "every value fits a word");
        return Inference.step(
                goal,
                this,
                new Statement.Fit(test),
                goal.knowing(test.width().range().test(test.value())));
    }

    void requireUse(Derivation rest) {
        Derivation next = rest;
        while (next.premises().size() == 1 && (next.rule() instanceof Fit || next.rule() instanceof Fold)) {
            next = next.premises().get(0);
        }
        Refusal.unless(
                uses(next), () -> term(test.value()) + " is tested, but does not go to a place of that width next");
    }

    private boolean uses(Derivation next) {
        if (next.rule() instanceof Call call) {
            List<Parameter> parameters =
                    next.goal().kernel().contract(call.callee()).specification().parameters();
            return IntStream.range(0, parameters.size())
                    .anyMatch(i -> call.arguments().get(i).equals(test.value())
                            && parameters.get(i).width() == test.width());
        }
        return next.rule() instanceof Write write
                && write.value().equals(test.value())
                && Placements.admit(next.goal(), write) == test.width();
    }
}
