package org.pika.synth.kernel;

import java.util.Optional;
import java.util.stream.Stream;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;

/**
 * Reuses a block for another constructor. Under another layout it is another C type, so what its cells held is
 * forgotten, and each must be written again. So it is if a cell may hold an inline or packed value, and for a cell
 * that the new constructor has in other bytes.
 *
 * <pre>
 *  Γ; {φ; [x, n] as S' ∗ x ↦ _ ∗ … ∗ P} ⇝ Q | c
 * ────────────────────────────────────────────────────
 *  Γ; {φ; [x, n] as S ∗ x ↦ e₀ ∗ … ∗ P} ⇝ Q | x as S'; c
 * </pre>
 */
public record Reshape(Term base, Shape shape) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        ExecutableTerms.require(goal, base);
        Heaplet.Block block = goal.ownedBlock(base);
        goal.ownedCell(base, 0);
        boolean keepsLayout = block.shape().map(Shape::layout).equals(Optional.of(shape.layout()));
        Refusal.unless(
                keepsLayout
                        || Stream.concat(block.shape().stream(), Stream.of(shape))
                                .noneMatch(each -> goal.kernel().isShared(each)),
                () -> "a counted block can be reused only in its own layout");
        Placements.requireReusable(goal, block, shape);
        SymbolicHeap heap = goal.heap()
                .without(block)
                .with(new Heaplet.Block(block.base(), block.size(), Optional.of(shape), Access.OWNED));
        Placement placement = Placements.of(goal, block.shape());
        boolean keepsCells = keepsLayout && !goal.kernel().holdsStructs(shape.layout());
        for (int offset = 0; offset < block.size(); offset++) {
            if (!keepsCells
                    || !placement
                            .of(block.shape().orElseThrow().constructor(), offset)
                            .equals(placement.of(shape.constructor(), offset))) {
                heap = heap.without(goal.ownedCell(base, offset))
                        .with(new Heaplet.Cell(block.base(), offset, Term.ANY, Access.OWNED));
            }
        }
        return Inference.step(goal, this, new Statement.Reshape(base, shape), goal.with(heap));
    }
}
