package org.pika.synth.search.matching;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pika.synth.search.examples.PreconditionOracle;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.GoalAssertion;
import org.pika.synth.search.goal.GoalBlock;
import org.pika.synth.search.goal.GoalCell;
import org.pika.synth.search.goal.GoalFunc;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.matching.PartialMatch.Placed;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.ssl.Access;

/** The last phase of matching: finds an expression of the program for each value to be written or passed. */
final class ValueChoice {
    private final HeapMatcher matcher;

    ValueChoice(HeapMatcher matcher) {
        this.matcher = matcher;
    }

    /** The callee's parameters, or the arguments of the postcondition's funcs. */
    static List<PureExpr> arguments(PartialMatch attempt) {
        List<PureExpr> arguments =
                new ArrayList<>(attempt.target.callee().map(Callee::parameters).orElse(List.of()));
        oldestFirst(attempt.funcs).forEach(func -> arguments.addAll(func.arguments()));
        return arguments;
    }

    private static <T> List<T> oldestFirst(List<T> stack) {
        List<T> list = new ArrayList<>(stack);
        Collections.reverse(list);
        return list;
    }

    boolean realise(PartialMatch attempt) {
        return realise(attempt, oldestFirst(attempt.placed), arguments(attempt), new ArrayList<>());
    }

    /** {@code done} has the content of each cell and then each argument, as far as they are chosen. */
    private boolean realise(PartialMatch attempt, List<Placed> cells, List<PureExpr> arguments, List<PureExpr> done) {
        while (done.size() < cells.size() + arguments.size()) {
            Placed cell = done.size() < cells.size() ? cells.get(done.size()) : null;
            PureExpr wanted = attempt.resolve(
                    cell == null
                            ? arguments.get(done.size() - cells.size())
                            : cell.wanted().value());
            PureExpr present = cell == null ? PureExprs.ANY : cell.held().value();
            boolean isFree = cell == null || isWritable(attempt, cell.held());
            if (wanted.is(PureExpr.Op.ANY) || wanted.equals(present)) {
                done.add(present);
            } else if (isFree && attempt.knowledge().willCompute(wanted)) {
                done.add(wanted);
            } else {
                boolean found = false;
                for (PureExpr candidate : candidates(attempt.knowledge(), wanted, present, isFree)) {
                    PartialMatch choice = new PartialMatch(attempt);
                    found |= !matcher.isOver()
                            && !(found && !attempt.target.isFinal())
                            && choice.claim(PureExprs.equal(candidate, wanted))
                            && realise(choice, cells, arguments, ListCopies.join(done, List.of(candidate)));
                }
                attempt.fail(() -> whyNot(wanted, cell, isFree));
                return found || matcher.failed(attempt);
            }
        }
        return matcher.found(match(attempt, cells, done));
    }

    private static boolean isWritable(PartialMatch attempt, GoalCell held) {
        return held.access() == Access.OWNED && attempt.knowledge().willCompute(held.base());
    }

    private static List<PureExpr> candidates(
            PreconditionOracle knowledge, PureExpr wanted, PureExpr present, boolean isFree) {
        List<PureExpr> kept = present.is(PureExpr.Op.ANY) ? List.of() : List.of(present);
        if (!isFree) {
            return kept;
        }
        List<PureExpr> others = knowledge.vocabulary().computing(wanted);
        boolean fits = !kept.isEmpty() && knowledge.where(PureExprs.equal(present, wanted)) == knowledge.everywhere();
        return fits ? ListCopies.join(kept, others).stream().distinct().toList() : others;
    }

    private static String whyNot(PureExpr wanted, Placed cell, boolean isFree) {
        if (cell == null) {
            return "the program has no way to know " + wanted;
        }
        String need = "the cell at " + cell.held().address() + " must hold " + wanted;
        if (isFree) {
            return need + ", which the program has no way to know";
        }
        return need + (cell.held().access() == Access.OWNED ? ", but its address is unknown" : ", but is read-only");
    }

    private static HeapMatch match(PartialMatch attempt, List<Placed> cells, List<PureExpr> done) {
        List<GoalCell> writes = new ArrayList<>();
        List<GoalCell> given = new ArrayList<>();
        List<GoalCell> kept = new ArrayList<>(attempt.heldCells);
        for (int i = 0; i < cells.size(); i++) {
            Placed cell = cells.get(i);
            GoalCell after = cell.held().holding(done.get(i));
            if (!after.equals(cell.held())) {
                writes.add(after);
            }
            boolean stays = cell.wanted().access() == Access.BORROWED
                    || attempt.outputs.stream().anyMatch(output -> output == cell.wanted());
            (stays ? kept : given).add(after);
        }
        List<PureExpr> arguments = done.subList(cells.size(), done.size());
        List<GoalFunc> funcs = new ArrayList<>();
        int at = 0;
        for (GoalFunc func : oldestFirst(attempt.funcs)) {
            funcs.add(new GoalFunc(
                    func.callee(), arguments.subList(at, at + func.arguments().size())));
            at += func.arguments().size();
        }
        List<GoalInstance> passed = new ArrayList<>();
        List<GoalInstance> left = new ArrayList<>(attempt.heldInstances);
        for (PartialMatch.Leaf leaf : oldestFirst(attempt.leaves)) {
            leaf.held().ifPresent((leaf.wanted().instance().access() == Access.BORROWED ? left : passed)::add);
        }
        List<GoalBlock> blocks = new ArrayList<>(attempt.usedBlocks);
        blocks.removeIf(block -> block.access() == Access.BORROWED);
        List<GoalBlock> allocated = oldestFirst(attempt.allocated);
        List<GoalBlock> spare =
                ListCopies.join(attempt.knowledge().state().pre().blocks(), allocated);
        spare.removeAll(blocks);
        return new HeapMatch(
                ListCopies.map(attempt.target.holes(), hole -> complete(attempt, hole)),
                arguments,
                allocated,
                writes,
                ListCopies.map(oldestFirst(attempt.folds), fold -> complete(attempt, fold)),
                GoalAssertion.ofHeap(given, blocks, passed).withCalls(funcs, oldestFirst(attempt.temps)),
                GoalAssertion.ofHeap(kept, spare, left),
                freshness(attempt, allocated),
                attempt);
    }

    private static HeapMatch.Fold complete(PartialMatch attempt, HeapMatch.Fold fold) {
        return new HeapMatch.Fold(
                fold.instance().map(e -> complete(attempt, e)),
                fold.clause(),
                ListCopies.map(fold.locals(), e -> complete(attempt, e)),
                ListCopies.map(fold.sizes(), e -> complete(attempt, e)));
    }

    /** A hole that is still open is not constrained at all. */
    private static PureExpr complete(PartialMatch attempt, PureExpr e) {
        return attempt.resolve(e).fill(hole -> attempt.original(hole).orElse(PureExprs.nothing(hole.sort())));
    }

    private static PureExpr freshness(PartialMatch attempt, List<GoalBlock> allocated) {
        if (allocated.isEmpty()) {
            return PureExprs.TRUE;
        }
        List<GoalCell> cells = new ArrayList<>(attempt.knowledge().state().pre().cells());
        allocated.forEach(block -> cells.add(block.cells().get(0)));
        return PureExprs.and(GoalAssertion.ofHeap(cells, List.of(), List.of()).facts());
    }
}
