package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Makes an opened counted block the procedure's alone, so that it can be written or freed. If others hold it, that takes
 * a copy of it and of the uncounted memory R below it, so all their pointers get new names. The counted values S below it
 * stay where they are, and the procedure now has a reference to each. Guarded heaplets are marked ^.
 *
 * <pre>
 *  vars(x) ⊆ Γ     σ = [y/x, ū/t̄]     Γ, y; {φ; σ([x, n] ∗ x ↦ ē ∗ R(t̄)) ∗ S ∗ P} ⇝ Q | c
 * ─────────────────────────────────────────────────────────────────────────────────────
 *  Γ; {φ; [x, n] ∗ ^x ↦ ē ∗ ^R(t̄) ∗ ^S ∗ P} ⇝ Q | let y = unshare(x); c
 * </pre>
 *
 * @param from the block, and then each pointer to uncounted memory below it
 */
public record Unshare(List<String> from, List<String> to) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        Refusal.unless(!from.isEmpty() && from.size() == to.size(), () -> "each pointer needs one new name");
        Term root = new Term.Var(from.get(0));
        ExecutableTerms.require(goal, root);
        Heaplet.Block block = goal.ownedBlock(root);
        Refusal.unless(
                block.base().equals(root)
                        && block.shape().filter(goal.kernel()::isShared).isPresent(),
                () -> term(root) + " is no counted block");

        Region region = new Region(goal);
        region.addBlock(block);
        Refusal.unless(
                region.pointers.equals(Set.copyOf(from)) && region.pointers.size() == from.size(),
                () -> "the pointers that may change are " + String.join(", ", region.pointers));
        Goal premise = goal.with(region.rest);
        Map<String, Term> renaming = new HashMap<>();
        for (int i = 0; i < from.size(); i++) {
            premise = i == 0 ? premise.withVariable(to.get(i)) : premise.withGhost(to.get(i));
            renaming.put(from.get(i), new Term.Var(to.get(i)));
        }
        Assertion gained = new Substitution(renaming).apply(new Assertion(List.of(), region.heaplets));
        Map<String, Shape> opened = new HashMap<>();
        for (Heaplet part : gained.heap()) {
            if (part instanceof Heaplet.Block inner) {
                inner.base().variable().ifPresent(name -> inner.shape().ifPresent(shape -> opened.put(name, shape)));
            }
        }
        return Inference.step(
                goal,
                this,
                new Statement.Unshare(to.get(0), root, block.shape().get(), Map.copyOf(opened)),
                premise.assuming(gained));
    }

    /** Takes the heaplets that become owned out of a heap. */
    private static final class Region {
        private final Goal goal;
        private final List<Heaplet> heaplets = new ArrayList<>();
        private final Set<String> pointers = new LinkedHashSet<>();
        private SymbolicHeap rest;

        Region(Goal goal) {
            this.goal = goal;
            this.rest = goal.heap();
        }

        void addBlock(Heaplet.Block block) {
            take(block, true);
            Map<Term, Term> contents = new HashMap<>();
            Inductive.Case clause = block.shape()
                    .flatMap(shape -> goal.kernel().inductive(shape.layout()).of(shape.constructor()))
                    .orElseThrow(() -> new Refusal(term(block.base()) + " has no layout"));
            for (Heaplet part : clause.clause().body().heap()) {
                if (part instanceof Heaplet.Cell cell) {
                    Heaplet.Cell held = rest.cell(block.base(), cell.offset(), goal.facts())
                            .filter(Region::isGuarded)
                            .orElseThrow(() -> new Refusal(term(block.base()) + " is the procedure's alone already"));
                    take(held, false);
                    contents.put(cell.value(), held.value());
                }
            }
            for (Heaplet part : clause.clause().body().heap()) {
                if (part instanceof Heaplet.Instance field && !Transfer.isWeightless(goal, field)) {
                    addField(
                            contents.getOrDefault(field.arguments().get(0), Term.ANY),
                            goal.kernel()
                                    .inductive(field.predicate())
                                    .predicate()
                                    .isShared());
                }
            }
        }

        /** A field that has been found to be empty has no heaplet. */
        private void addField(Term pointer, boolean isCounted) {
            Optional<Heaplet.Block> opened = rest.at(pointer, Heaplet.Block.class, Region::isGuarded, goal.facts());
            if (opened.isPresent() && !isCounted) {
                addBlock(opened.get());
            } else if (opened.isPresent()) {
                take(opened.get(), false);
            } else {
                rest.at(pointer, Heaplet.Instance.class, Region::isGuarded, goal.facts())
                        .ifPresent(closed -> take(closed, !isCounted));
            }
        }

        private void take(Heaplet heaplet, boolean moves) {
            rest = rest.without(heaplet);
            heaplets.add(heaplet.with(Access.OWNED));
            if (moves) {
                pointers.add(Terms.parts(heaplet)
                        .get(0)
                        .variable()
                        .orElseThrow(() -> new Refusal("a pointer that may change needs a name")));
            }
        }

        private static boolean isGuarded(Heaplet heaplet) {
            return heaplet.access() == Access.GUARDED;
        }
    }
}
