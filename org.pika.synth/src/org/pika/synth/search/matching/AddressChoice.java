package org.pika.synth.search.matching;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pika.synth.search.goal.GoalBlock;
import org.pika.synth.search.goal.GoalCell;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.ssl.Access;

/** Chooses the addresses of a target's blocks and cells, where its predicates have left them open. */
final class AddressChoice {
    private final HeapMatcher matcher;
    private final Witnesses witnesses;

    private record Reuse(GoalBlock wanted, GoalBlock held, int keptCells) {}

    AddressChoice(HeapMatcher matcher) {
        this.matcher = matcher;
        this.witnesses = new Witnesses(matcher);
    }

    /** Completes a settled attempt, and says whether that gave a match. */
    boolean place(PartialMatch attempt) {
        if (!attempt.target.isFinal() && !attempt.blocks.isEmpty()) {
            return eachBlock(attempt, attempt.blocks.get(0));
        }
        for (GoalCell cell : attempt.cells) {
            PureExpr base = attempt.resolve(cell.base());
            if (attempt.blocks.stream()
                    .noneMatch(block -> attempt.resolve(block.base()).equals(base))) {
                return eachCell(attempt, cell, base);
            }
        }
        if (attempt.blocks.isEmpty()) {
            return (!attempt.target.isFinal() || canFreeTheRest(attempt)) && witnesses.choose(attempt);
        }
        // Any block can be made to hold anything, so the values come first, and decide which needs the fewest writes.
        return witnesses.chooseConstrained(attempt, this::place).orElseGet(() -> bestBlock(attempt));
    }

    private boolean at(PartialMatch before, PureExpr wanted, PureExpr held, int penalty) {
        PartialMatch attempt = new PartialMatch(before);
        attempt.open.add(PureExprs.equal(wanted, held));
        attempt.penalize(penalty);
        int unplaced = attempt.blocks.size() + attempt.cells.size();
        return matcher.proceeds(attempt) && attempt.blocks.size() + attempt.cells.size() < unplaced && place(attempt);
    }

    private boolean eachBlock(PartialMatch attempt, GoalBlock wanted) {
        PureExpr base = attempt.resolve(wanted.base());
        Optional<PureExpr> original = attempt.original(base);
        boolean isThere = attempt.heldBlocks.stream().anyMatch(held -> original.equals(Optional.of(held.base())));
        boolean found = false;
        for (GoalBlock held : attempt.heldBlocks) {
            if (held.size() == wanted.size()) {
                boolean isUsual = !isThere || original.get().equals(held.base());
                found |= at(attempt, base, held.base(), isUsual ? 0 : MatchPenalties.OTHER_BLOCK);
            }
        }
        return found;
    }

    private boolean eachCell(PartialMatch attempt, GoalCell wanted, PureExpr base) {
        Optional<PureExpr> original = attempt.original(base);
        boolean isThere = attempt.heldCells.stream().anyMatch(held -> original.equals(Optional.of(held.base())));
        boolean found = false;
        for (GoalCell held : attempt.heldCells) {
            if (held.offset() == wanted.offset()) {
                boolean isUsual = isThere
                        ? original.get().equals(held.base())
                        : attempt.heldBlocks.stream()
                                .noneMatch(block -> block.base().equals(held.base()));
                found |= at(attempt, base, held.base(), isUsual ? 0 : MatchPenalties.OTHER_CELL);
            }
        }
        attempt.fail(() ->
                "no cell can serve as " + heaplet(wanted.map(attempt::resolve).heaplet()));
        return found || matcher.failed(attempt);
    }

    private boolean bestBlock(PartialMatch before) {
        List<Reuse> reuses = new ArrayList<>();
        for (GoalBlock wanted : before.blocks) {
            for (GoalBlock held : before.heldBlocks) {
                if (held.size() == wanted.size() && held.access() == Access.OWNED) {
                    reuses.add(new Reuse(wanted, held, keptCells(before, wanted, held)));
                }
            }
        }
        reuses.removeIf(reuse -> reuse.keptCells < 0);
        reuses.sort(Comparator.comparing(reuse -> -reuse.keptCells));
        for (Reuse reuse : reuses) {
            PartialMatch attempt = new PartialMatch(before);
            attempt.open.add(PureExprs.equal(attempt.resolve(reuse.wanted.base()), reuse.held.base()));
            if (matcher.proceeds(attempt) && attempt.blocks.size() < before.blocks.size()) {
                return place(attempt);
            }
        }
        return allocate(new PartialMatch(before), before.blocks.get(0));
    }

    /** How many cells hold their values already; negative if a read-only one does not. */
    private static int keptCells(PartialMatch attempt, GoalBlock wanted, GoalBlock held) {
        PureExpr base = attempt.resolve(wanted.base());
        int kept = 0;
        for (GoalCell cell : attempt.cells) {
            for (GoalCell present : attempt.heldCells) {
                if (present.offset() == cell.offset()
                        && present.base().equals(held.base())
                        && attempt.resolve(cell.base()).equals(base)) {
                    PureExpr value = attempt.resolve(cell.value());
                    if (value.equals(present.value())) {
                        kept++;
                    } else if (present.access() != Access.OWNED && !value.hasHoles() && !value.is(PureExpr.Op.ANY)) {
                        return -1;
                    }
                }
            }
        }
        return kept;
    }

    private boolean allocate(PartialMatch attempt, GoalBlock wanted) {
        PureExpr base = attempt.resolve(wanted.base());
        if (!base.is(PureExpr.Op.HOLE)) {
            attempt.fail(() -> "no block can serve as "
                    + heaplet(wanted.map(attempt::resolve).heaplet()));
            return matcher.failed(attempt);
        }
        GoalBlock block = new GoalBlock(attempt.bindToNewAddress(base), wanted.size(), Access.OWNED);
        attempt.allocated = attempt.allocated.plus(block);
        attempt.heldBlocks.add(block);
        attempt.heldCells.addAll(block.cells());
        return matcher.proceeds(attempt) && place(attempt);
    }

    private boolean canFreeTheRest(PartialMatch attempt) {
        if (!attempt.funcs.isEmpty()) {
            return true;
        }
        Optional<String> problem = attempt.heldInstances.stream()
                .filter(held -> held.access() != Access.BORROWED)
                .map(held -> heaplet(held.heaplet()) + " is left over")
                .findFirst()
                .or(() -> whyNotFreed(attempt));
        problem.ifPresent(reason -> attempt.fail(() -> reason));
        return problem.isEmpty() || matcher.failed(attempt);
    }

    private static Optional<String> whyNotFreed(PartialMatch attempt) {
        List<GoalCell> left = new ArrayList<>(attempt.heldCells);
        for (GoalBlock block : attempt.heldBlocks) {
            if (block.access() != Access.BORROWED) {
                int before = left.size();
                List<GoalCell> own = block.cells();
                left.removeIf(
                        cell -> cell.access() == Access.OWNED && own.stream().anyMatch(cell::isAt));
                if (!attempt.knowledge().willCompute(block.base())) {
                    return Optional.of("the program has no way to know " + block.base() + ", and so cannot free it");
                }
                if (before - left.size() < block.size()) {
                    return Optional.of(left.stream()
                            .filter(cell -> own.stream().anyMatch(cell::isAt))
                            .map(cell -> heaplet(cell.heaplet()) + " is read-only, so its block cannot be freed")
                            .findFirst()
                            .orElse(heaplet(block.heaplet())
                                    + " is left over, and cannot be freed without all its cells"));
                }
            }
        }
        return left.stream()
                .filter(cell -> cell.access() != Access.BORROWED)
                .map(cell -> heaplet(cell.heaplet()) + " is left over, and only a block such as [" + cell.base() + ", "
                        + (cell.offset() + 1) + "] gives the right to free it")
                .findFirst();
    }
}
