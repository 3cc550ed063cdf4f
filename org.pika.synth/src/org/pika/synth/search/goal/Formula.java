package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.ExprTerms;
import org.pika.synth.smt.Exprs;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;

/** An assertion in the search's own terms, with its heaplets sorted by kind. */
public record Formula(
        List<Expr> pure,
        List<Cell> cells,
        List<Block> blocks,
        List<Instance> instances,
        List<Func> funcs,
        List<Expr> temps) {

    public static Formula ofHeap(List<Cell> cells, List<Block> blocks, List<Instance> instances) {
        return new Formula(List.of(), cells, blocks, instances, List.of(), List.of());
    }

    public Formula map(UnaryOperator<Expr> change) {
        return new Formula(
                conjuncts(Items.map(pure, change)),
                Items.map(cells, cell -> cell.map(change)),
                Items.map(blocks, block -> block.map(change)),
                Items.map(instances, instance -> instance.map(change)),
                Items.map(funcs, func -> func.map(change)),
                Items.map(temps, change));
    }

    /** With each hole replaced by the value at its index. */
    public Formula fill(List<Expr> values) {
        UnaryOperator<Expr> value = hole -> values.get(hole.index());
        return map(e -> e.fill(value));
    }

    private static List<Expr> conjuncts(List<Expr> formulas) {
        Set<Expr> conjuncts = new LinkedHashSet<>();
        for (Expr formula : formulas) {
            conjuncts.addAll(Exprs.conjuncts(formula));
        }
        return new ArrayList<>(conjuncts);
    }

    public Formula plus(Formula other) {
        return new Formula(
                conjuncts(Items.join(pure, other.pure)),
                Items.join(cells, other.cells),
                Items.join(blocks, other.blocks),
                Items.join(instances, other.instances),
                Items.join(funcs, other.funcs),
                Items.join(temps, other.temps));
    }

    public Formula withPure(List<Expr> other) {
        return new Formula(conjuncts(other), cells, blocks, instances, funcs, temps);
    }

    public Formula and(Expr fact) {
        return withPure(Items.join(pure, List.of(fact)));
    }

    public Formula withCells(List<Cell> other) {
        return new Formula(pure, other, blocks, instances, funcs, temps);
    }

    public Formula withInstances(List<Instance> other) {
        return new Formula(pure, cells, blocks, other, funcs, temps);
    }

    public Formula withCalls(List<Func> otherFuncs, List<Expr> otherTemps) {
        return new Formula(pure, cells, blocks, instances, otherFuncs, otherTemps);
    }

    /** Whether it has a {@code func} or a {@code temploc}. */
    public boolean hasCalls() {
        return !funcs.isEmpty() || !temps.isEmpty();
    }

    /** The expressions in its heaplets. */
    public List<Expr> spatialParts() {
        List<Expr> parts = new ArrayList<>(temps);
        for (Cell cell : cells) {
            parts.add(cell.base());
            parts.add(cell.value());
        }
        blocks.forEach(block -> parts.add(block.base()));
        for (Instance instance : instances) {
            parts.addAll(instance.arguments());
            parts.add(instance.size());
        }
        funcs.forEach(func -> parts.addAll(func.arguments()));
        return parts;
    }

    public List<Expr> parts() {
        return Items.join(spatialParts(), pure);
    }

    /** The pure part, and what the kernel's {@link org.pika.synth.kernel.Learn} adds to it. */
    public List<Expr> facts() {
        List<Expr> facts = new ArrayList<>(pure);
        blocks.forEach(block -> facts.add(Exprs.differ(block.base(), Exprs.ZERO)));
        List<Expr> exclusive = new ArrayList<>();
        for (Cell cell : cells) {
            if (cell.offset() == 0) {
                facts.add(Exprs.differ(cell.base(), Exprs.ZERO));
                if (cell.access() != Access.BORROWED) {
                    exclusive.forEach(other -> facts.add(Exprs.differ(other, cell.base())));
                    exclusive.add(cell.base());
                }
            }
        }
        for (Instance instance : instances) {
            facts.add(instance.predicate().invariant().fill(hole -> instance.arguments()
                    .get(hole.index())));
            if (instance.hasSize()) {
                facts.add(Exprs.atMost(Exprs.ZERO, instance.size()));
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
        return new Assertion(pure.stream().map(ExprTerms::formula).toList(), heap);
    }
}
