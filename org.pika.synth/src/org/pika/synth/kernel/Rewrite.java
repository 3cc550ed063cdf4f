package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Restates a heaplet of the precondition in terms that are provably equal. The other rules then need only compare
 * terms. A size may grow.
 *
 * <pre>
 *  φ ⊢ ē = ē'     Γ; {φ; R(ē') ∗ P} ⇝ Q | c
 * ─────────────────────────────────────────
 *  Γ; {φ; R(ē) ∗ P} ⇝ Q | c
 * </pre>
 */
public record Rewrite(Heaplet held, Heaplet restated) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Heaplet found = goal.heap()
                .exactly(held)
                .orElseThrow(() -> new Refusal("the precondition does not have " + heaplet(held)));
        List<Term> claims =
                claims().orElseThrow(() -> new Refusal(heaplet(held) + " cannot become " + heaplet(restated)));
        claims.forEach(goal::requireDetermined);
        goal.requireAll(claims);
        return Inference.logical(
                goal, this, goal.with(goal.heap().without(found).with(restated)));
    }

    /** What must be shown, unless the two are of different kinds. */
    public Optional<List<Term>> claims() {
        List<Term> claims = new ArrayList<>();
        boolean alike = held.access() == restated.access();
        if (held instanceof Heaplet.Cell have && restated instanceof Heaplet.Cell want) {
            claims.add(Term.equal(Term.address(have.base(), have.offset()), Term.address(want.base(), want.offset())));
            if (!want.value().equals(Term.ANY)) {
                alike &= !have.value().equals(Term.ANY);
                claims.add(Term.equal(have.value(), want.value()));
            }
        } else if (held instanceof Heaplet.Block have && restated instanceof Heaplet.Block want) {
            alike &= have.size() == want.size() && have.shape().equals(want.shape());
            claims.add(Term.equal(have.base(), want.base()));
        } else if (held instanceof Heaplet.Instance have && restated instanceof Heaplet.Instance want) {
            alike &= have.predicate().equals(want.predicate())
                    && have.arguments().size() == want.arguments().size()
                    && (want.size().isEmpty() || have.size().isPresent());
            for (int i = 0; alike && i < have.arguments().size(); i++) {
                claims.add(Term.equal(have.arguments().get(i), want.arguments().get(i)));
            }
            if (alike && want.size().isPresent()) {
                claims.add(PredicateSizes.atMost(have.size().get(), want.size().get()));
            }
        } else {
            alike = false;
        }
        return alike ? Optional.of(claims) : Optional.empty();
    }
}
