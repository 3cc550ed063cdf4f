package org.pika.synth.search.matching;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pika.synth.search.examples.Knowledge;
import org.pika.synth.search.goal.Block;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.Cell;
import org.pika.synth.search.goal.Formula;
import org.pika.synth.search.goal.Func;
import org.pika.synth.search.goal.Instance;
import org.pika.synth.search.goal.Items;
import org.pika.synth.search.matching.Attempt.Placed;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;
import org.pika.synth.ssl.Access;

/** The last phase of matching: finds an expression of the program for each value to be written or passed. */
final class Realisation {
    private final Matcher matcher;

    Realisation(Matcher matcher) {
        this.matcher = matcher;
    }

    /** The callee's parameters, or the arguments of the postcondition's funcs. */
    static List<Expr> arguments(Attempt attempt) {
        List<Expr> arguments =
                new ArrayList<>(attempt.target.callee().map(Callee::parameters).orElse(List.of()));
        oldestFirst(attempt.funcs).forEach(func -> arguments.addAll(func.arguments()));
        return arguments;
    }

    private static <T> List<T> oldestFirst(List<T> stack) {
        List<T> list = new ArrayList<>(stack);
        Collections.reverse(list);
        return list;
    }

    boolean realise(Attempt attempt) {
        return realise(attempt, oldestFirst(attempt.placed), arguments(attempt), new ArrayList<>());
    }

    /** {@code done} has the content of each cell and then each argument, as far as they are chosen. */
    private boolean realise(Attempt attempt, List<Placed> cells, List<Expr> arguments, List<Expr> done) {
        while (done.size() < cells.size() + arguments.size()) {
            Placed cell = done.size() < cells.size() ? cells.get(done.size()) : null;
            Expr wanted = attempt.resolve(
                    cell == null
                            ? arguments.get(done.size() - cells.size())
                            : cell.wanted().value());
            Expr present = cell == null ? Exprs.ANY : cell.held().value();
            boolean isFree = cell == null || isWritable(attempt, cell.held());
            if (wanted.is(Expr.Op.ANY) || wanted.equals(present)) {
                done.add(present);
            } else if (isFree && attempt.knowledge().willCompute(wanted)) {
                done.add(wanted);
            } else {
                boolean found = false;
                for (Expr candidate : candidates(attempt.knowledge(), wanted, present, isFree)) {
                    Attempt choice = new Attempt(attempt);
                    found |= !matcher.isOver()
                            && !(found && !attempt.target.isFinal())
                            && choice.claim(Exprs.equal(candidate, wanted))
                            && realise(choice, cells, arguments, Items.join(done, List.of(candidate)));
                }
                attempt.fail(() -> whyNot(wanted, cell, isFree));
                return found || matcher.failed(attempt);
            }
        }
        return matcher.found(match(attempt, cells, done));
    }

    private static boolean isWritable(Attempt attempt, Cell held) {
        return held.access() == Access.OWNED && attempt.knowledge().willCompute(held.base());
    }

    private static List<Expr> candidates(Knowledge knowledge, Expr wanted, Expr present, boolean isFree) {
        List<Expr> kept = present.is(Expr.Op.ANY) ? List.of() : List.of(present);
        if (!isFree) {
            return kept;
        }
        List<Expr> others = knowledge.vocabulary().computing(wanted);
        boolean fits = !kept.isEmpty() && knowledge.where(Exprs.equal(present, wanted)) == knowledge.everywhere();
        return fits ? Items.join(kept, others).stream().distinct().toList() : others;
    }

    private static String whyNot(Expr wanted, Placed cell, boolean isFree) {
        if (cell == null) {
            return "the program has no way to know " + wanted;
        }
        String need = "the cell at " + cell.held().address() + " must hold " + wanted;
        if (isFree) {
            return need + ", which the program has no way to know";
        }
        return need + (cell.held().access() == Access.OWNED ? ", but its address is unknown" : ", but is read-only");
    }

    private static Match match(Attempt attempt, List<Placed> cells, List<Expr> done) {
        List<Cell> writes = new ArrayList<>();
        List<Cell> given = new ArrayList<>();
        List<Cell> kept = new ArrayList<>(attempt.heldCells);
        for (int i = 0; i < cells.size(); i++) {
            Placed cell = cells.get(i);
            Cell after = cell.held().holding(done.get(i));
            if (!after.equals(cell.held())) {
                writes.add(after);
            }
            boolean stays = cell.wanted().access() == Access.BORROWED
                    || attempt.outputs.stream().anyMatch(output -> output == cell.wanted());
            (stays ? kept : given).add(after);
        }
        List<Expr> arguments = done.subList(cells.size(), done.size());
        List<Func> funcs = new ArrayList<>();
        int at = 0;
        for (Func func : oldestFirst(attempt.funcs)) {
            funcs.add(new Func(
                    func.callee(), arguments.subList(at, at + func.arguments().size())));
            at += func.arguments().size();
        }
        List<Instance> passed = new ArrayList<>();
        List<Instance> left = new ArrayList<>(attempt.heldInstances);
        for (Attempt.Leaf leaf : oldestFirst(attempt.leaves)) {
            leaf.held().ifPresent((leaf.wanted().instance().access() == Access.BORROWED ? left : passed)::add);
        }
        List<Block> blocks = new ArrayList<>(attempt.usedBlocks);
        blocks.removeIf(block -> block.access() == Access.BORROWED);
        List<Block> allocated = oldestFirst(attempt.allocated);
        List<Block> spare = Items.join(attempt.knowledge().state().pre().blocks(), allocated);
        spare.removeAll(blocks);
        return new Match(
                Items.map(attempt.target.holes(), hole -> complete(attempt, hole)),
                arguments,
                allocated,
                writes,
                Items.map(oldestFirst(attempt.folds), fold -> complete(attempt, fold)),
                Formula.ofHeap(given, blocks, passed).withCalls(funcs, oldestFirst(attempt.temps)),
                Formula.ofHeap(kept, spare, left),
                freshness(attempt, allocated),
                attempt);
    }

    private static Match.Fold complete(Attempt attempt, Match.Fold fold) {
        return new Match.Fold(
                fold.instance().map(e -> complete(attempt, e)),
                fold.clause(),
                Items.map(fold.locals(), e -> complete(attempt, e)),
                Items.map(fold.sizes(), e -> complete(attempt, e)));
    }

    /** A hole that is still open is not constrained at all. */
    private static Expr complete(Attempt attempt, Expr e) {
        return attempt.resolve(e).fill(hole -> attempt.original(hole).orElse(Exprs.nothing(hole.sort())));
    }

    private static Expr freshness(Attempt attempt, List<Block> allocated) {
        if (allocated.isEmpty()) {
            return Exprs.TRUE;
        }
        List<Cell> cells = new ArrayList<>(attempt.knowledge().state().pre().cells());
        allocated.forEach(block -> cells.add(block.cells().get(0)));
        return Exprs.and(Formula.ofHeap(cells, List.of(), List.of()).facts());
    }
}
