package org.pika.synth.search;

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
record Formula(
        List<Expr> pure,
        List<Cell> cells,
        List<Block> blocks,
        List<Instance> instances,
        List<Func> funcs,
        List<Expr> temps) {

    static Formula ofHeap(List<Cell> cells, List<Block> blocks, List<Instance> instances) {
        return new Formula(List.of(), cells, blocks, instances, List.of(), List.of());
    }

    static <T> List<T> map(List<T> items, UnaryOperator<T> change) {
        List<T> changed = new ArrayList<>(items.size());
        for (T item : items) {
            changed.add(change.apply(item));
        }
        return changed;
    }

    static <T> List<T> join(List<T> first, List<T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }

    /** Without this very item; an equal one stays. */
    static <T> List<T> without(List<T> items, T item) {
        List<T> rest = new ArrayList<>(items.size());
        for (T each : items) {
            if (each != item) {
                rest.add(each);
            }
        }
        return rest;
    }

    Formula map(UnaryOperator<Expr> change) {
        return new Formula(
                conjuncts(map(pure, change)),
                map(cells, cell -> cell.map(change)),
                map(blocks, block -> block.map(change)),
                map(instances, instance -> instance.map(change)),
                map(funcs, func -> func.map(change)),
                map(temps, change));
    }

    /** With each hole replaced by the value at its index. */
    Formula fill(List<Expr> values) {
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

    Formula plus(Formula other) {
        return new Formula(
                conjuncts(join(pure, other.pure)),
                join(cells, other.cells),
                join(blocks, other.blocks),
                join(instances, other.instances),
                join(funcs, other.funcs),
                join(temps, other.temps));
    }

    Formula withPure(List<Expr> other) {
        return new Formula(conjuncts(other), cells, blocks, instances, funcs, temps);
    }

    Formula and(Expr fact) {
        return withPure(join(pure, List.of(fact)));
    }

    Formula withCells(List<Cell> other) {
        return new Formula(pure, other, blocks, instances, funcs, temps);
    }

    Formula withInstances(List<Instance> other) {
        return new Formula(pure, cells, blocks, other, funcs, temps);
    }

    Formula withCalls(List<Func> otherFuncs, List<Expr> otherTemps) {
        return new Formula(pure, cells, blocks, instances, otherFuncs, otherTemps);
    }

    /** The expressions in its heaplets. */
    List<Expr> spatialParts() {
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

    List<Expr> parts() {
        return join(spatialParts(), pure);
    }

    /** The pure part, and what the kernel's {@link org.pika.synth.kernel.Learn} adds to it. */
    List<Expr> facts() {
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

    Assertion assertion() {
        List<Heaplet> heap = new ArrayList<>();
        blocks.forEach(block -> heap.add(block.heaplet()));
        cells.forEach(cell -> heap.add(cell.heaplet()));
        instances.forEach(instance -> heap.add(instance.heaplet()));
        temps.forEach(temp -> heap.add(new Heaplet.Temp(temp.name())));
        funcs.forEach(func -> heap.add(func.heaplet()));
        return new Assertion(pure.stream().map(ExprTerms::formula).toList(), heap);
    }
}
