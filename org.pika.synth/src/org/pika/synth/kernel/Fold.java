package org.pika.synth.kernel;

import java.util.List;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * Closes a layout in the precondition, by the clause of its value's constructor. It is how a value that was built
 * here becomes an argument or a result. Guarded parts give back the value that they were opened from.
 *
 * <pre>
 *  L(x̄, v) = ⋁ⱼ eⱼ ⇒ ∃ȳ. {χⱼ; Rⱼ}     φ ⊢ eₖ ∧ χₖ     Γ; {φ; L(x̄, v) ∗ P} ⇝ Q | c
 * ────────────────────────────────────────────────────────────────────────────────
 *  Γ; {φ; Rₖ ∗ P} ⇝ Q | c
 * </pre>
 */
public record Fold(Heaplet.Instance instance) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Refusal.unless(instance.access() == Access.OWNED, () -> "memory that is owned cannot become a borrow");
        Refusal.unless(instance.size().isEmpty(), () -> "a layout has no size");
        instance.arguments().forEach(goal::requireDetermined);
        Term root =
                instance.arguments().isEmpty() ? Term.ANY : instance.arguments().get(0);
        boolean guarded = Transfer.isGuarded(goal, root);
        Goal rest = goal;
        for (Heaplet part : parts(goal)) {
            rest = Transfer.give(rest, guarded ? part.with(Access.GUARDED) : part);
        }
        Access access =
                guarded ? goal.heap().block(root, goal.facts()).orElseThrow().access() : Access.OWNED;
        return Inference.logical(goal, this, rest.with(rest.heap().with(instance.with(access))));
    }

    /** The heaplets that the precondition must have. */
    public List<Heaplet> parts(Goal goal) {
        return Transfer.parts(goal, instance);
    }
}
