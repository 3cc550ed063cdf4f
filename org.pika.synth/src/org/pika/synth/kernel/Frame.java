package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;

/**
 * Sets aside a heaplet that the postcondition asks for and the precondition has. A constant cell may be handed on
 * as an ordinary one; a borrow may not be handed on.
 *
 * <pre>
 *  Γ; {φ; P} ⇝ {ψ; Q} | c
 * ────────────────────────────────
 *  Γ; {φ; R ∗ P} ⇝ {ψ; R ∗ Q} | c
 * </pre>
 */
public record Frame(Heaplet wanted) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Placements.requireResult(goal, wanted);
        List<Heaplet> post = new ArrayList<>(goal.post().heap());
        Refusal.unless(post.remove(wanted), () -> "the postcondition does not have " + heaplet(wanted));
        Goal rest = Transfer.give(goal, wanted instanceof Heaplet.Cell ? wanted.with(Access.CONSTANT) : wanted);
        return Inference.logical(
                goal, this, rest.withPost(new Assertion(goal.post().pure(), post)));
    }
}
