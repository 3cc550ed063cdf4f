package org.pika.synth.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;

/**
 * Allocates a block.
 *
 * <pre>
 *  Γ, y; {φ ∧ y ≠ 0; [y, n] ∗ y ↦ _ ∗ … ∗ (y + n - 1) ↦ _ ∗ P} ⇝ Q | c
 * ────────────────────────────────────────────────────────────────────
 *  Γ; {φ; P} ⇝ Q | let y = malloc(n); c
 * </pre>
 */
public record Alloc(String name, int size, Optional<Shape> shape) implements Rule {
    private static final int MOST_CELLS = 1 << 20;

    @Override
    public Inference apply(Goal goal) {
        Refusal.unless(size > 0 && size <= MOST_CELLS, () -> "a block has between 1 and " + MOST_CELLS + " cells");
        Placements.requireWhole(goal, shape);
        Term base = new Term.Var(name);
        List<Heaplet> block = new ArrayList<>(List.of(new Heaplet.Block(base, size, shape, Access.OWNED)));
        for (int offset = 0; offset < size; offset++) {
            block.add(new Heaplet.Cell(base, offset, Term.ANY, Access.OWNED));
        }
        Goal premise = goal.withVariable(name).assuming(new Assertion(List.of(), block));
        return Inference.step(goal, this, new Statement.Alloc(name, size, shape), premise);
    }
}
