package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.PureToTerm;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;

/** An assertion in the search's own terms, with its heaplets sorted by kind. */
public record GoalAssertion(
        List<PureExpr> pure,
        List<GoalCell> cells,
        List<GoalBlock> blocks,
        List<GoalInstance> instances,
        List<GoalFunc> funcs,
        List<PureExpr> temps) {

    public static GoalAssertion ofHeap(List<GoalCell> cells, List<GoalBlock> blocks, List<GoalInstance> instances) {
        return new GoalAssertion(List.of(), cells, blocks, instances, List.of(), List.of());
    }

    public GoalAssertion map(UnaryOperator<PureExpr> change) {
        return new GoalAssertion(
                conjuncts(ListCopies.map(pure, change)),
                ListCopies.map(cells, cell -> cell.map(change)),
                ListCopies.map(blocks, block -> block.map(change)),
                ListCopies.map(instances, instance -> instance.map(change)),
                ListCopies.map(funcs, func -> func.map(change)),
                ListCopies.map(temps, change));
    }

    /** With each hole replaced by the value at its index. */
    public GoalAssertion fill(List<PureExpr> values) {
        UnaryOperator<PureExpr> value = hole -> values.get(hole.index());
        return map(e -> e.fill(value));
    }

    private static List<PureExpr> conjuncts(List<PureExpr> formulas) {
        Set<PureExpr> conjuncts = new LinkedHashSet<>();
        for (PureExpr formula : formulas) {
            conjuncts.addAll(PureExprs.conjuncts(formula));
        }
        return new ArrayList<>(conjuncts);
    }

    public GoalAssertion plus(GoalAssertion other) {
        return new GoalAssertion(
                conjuncts(ListCopies.join(pure, other.pure)),
                ListCopies.join(cells, other.cells),
                ListCopies.join(blocks, other.blocks),
                ListCopies.join(instances, other.instances),
                ListCopies.join(funcs, other.funcs),
                ListCopies.join(temps, other.temps));
    }

    public GoalAssertion withPure(List<PureExpr> other) {
        return new GoalAssertion(conjuncts(other), cells, blocks, instances, funcs, temps);
    }

    public GoalAssertion and(PureExpr fact) {
        return withPure(ListCopies.join(pure, List.of(fact)));
    }

    public GoalAssertion withCells(List<GoalCell> other) {
        return new GoalAssertion(pure, other, blocks, instances, funcs, temps);
    }

    public GoalAssertion withInstances(List<GoalInstance> other) {
        return new GoalAssertion(pure, cells, blocks, other, funcs, temps);
    }

    public GoalAssertion withCalls(List<GoalFunc> otherFuncs, List<PureExpr> otherTemps) {
        return new GoalAssertion(pure, cells, blocks, instances, otherFuncs, otherTemps);
    }

    /** Whether it has a {@code func} or a {@code temploc}. */
    public boolean hasCalls() {
        return !funcs.isEmpty() || !temps.isEmpty();
    }

    /** The expressions in its heaplets. */
    public List<PureExpr> spatialParts() {
        List<PureExpr> parts = new ArrayList<>(temps);
        for (GoalCell cell : cells) {
            parts.add(cell.base());
            parts.add(cell.value());
        }
        blocks.forEach(block -> parts.add(block.base()));
        for (GoalInstance instance : instances) {
            parts.addAll(instance.arguments());
            parts.add(instance.size());
        }
        funcs.forEach(func -> parts.addAll(func.arguments()));
        return parts;
    }

    public List<PureExpr> parts() {
        return ListCopies.join(spatialParts(), pure);
    }

    /** The pure part, and what the kernel's {@link org.pika.synth.kernel.Learn} adds to it. */
    public List<PureExpr> facts() {
        List<PureExpr> facts = new ArrayList<>(pure);
        blocks.forEach(block -> facts.add(PureExprs.differ(block.base(), PureExprs.ZERO)));
        List<PureExpr> exclusive = new ArrayList<>();
        for (GoalCell cell : cells) {
            if (cell.offset() == 0) {
                facts.add(PureExprs.differ(cell.base(), PureExprs.ZERO));
                if (cell.access() != Access.BORROWED) {
                    exclusive.forEach(other -> facts.add(PureExprs.differ(other, cell.base())));
                    exclusive.add(cell.base());
                }
            }
        }
        for (GoalInstance instance : instances) {
            facts.add(instance.predicate().invariant().fill(hole -> instance.arguments()
                    .get(hole.index())));
            if (instance.hasSize()) {
                facts.add(PureExprs.atMost(PureExprs.ZERO, instance.size()));
            }
        }
        return conjuncts(facts);
    }

    public Assertion assertion() {
        List<Heaplet> heap = new ArrayList<>();
        blocks.forEach(block -> heap.add(block.heaplet()));
        cells.forEach(cell -> heap.add(cell.heaplet()));
        instances.forEach(instance -> heap.add(instance.heaplet()));
        temps.forEach(temp -> heap.add(new Heaplet.Temp(temp.name())));
        funcs.forEach(func -> heap.add(func.heaplet()));
        return new Assertion(pure.stream().map(PureToTerm::formula).toList(), heap);
    }
}
