package org.pika.synth.search.matching;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pika.synth.search.goal.Block;
import org.pika.synth.search.goal.Cell;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;
import org.pika.synth.ssl.Access;

/** Chooses the addresses of a target's blocks and cells, where its predicates have left them open. */
final class Placement {
    private final Matcher matcher;
    private final Witnesses witnesses;

    private record Reuse(Block wanted, Block held, int keptCells) {}

    Placement(Matcher matcher) {
        this.matcher = matcher;
        this.witnesses = new Witnesses(matcher);
    }

    /** Completes a settled attempt, and says whether that gave a match. */
    boolean place(Attempt attempt) {
        if (!attempt.target.isFinal() && !attempt.blocks.isEmpty()) {
            return eachBlock(attempt, attempt.blocks.get(0));
        }
        for (Cell cell : attempt.cells) {
            Expr base = attempt.resolve(cell.base());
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

    private boolean at(Attempt before, Expr wanted, Expr held, int penalty) {
        Attempt attempt = new Attempt(before);
        attempt.open.add(Exprs.equal(wanted, held));
        attempt.penalize(penalty);
        int unplaced = attempt.blocks.size() + attempt.cells.size();
        return matcher.proceeds(attempt) && attempt.blocks.size() + attempt.cells.size() < unplaced && place(attempt);
    }

    private boolean eachBlock(Attempt attempt, Block wanted) {
        Expr base = attempt.resolve(wanted.base());
        Optional<Expr> original = attempt.original(base);
        boolean isThere = attempt.heldBlocks.stream().anyMatch(held -> original.equals(Optional.of(held.base())));
        boolean found = false;
        for (Block held : attempt.heldBlocks) {
            if (held.size() == wanted.size()) {
                boolean isUsual = !isThere || original.get().equals(held.base());
                found |= at(attempt, base, held.base(), isUsual ? 0 : Penalties.OTHER_BLOCK);
            }
        }
        return found;
    }

    private boolean eachCell(Attempt attempt, Cell wanted, Expr base) {
        Optional<Expr> original = attempt.original(base);
        boolean isThere = attempt.heldCells.stream().anyMatch(held -> original.equals(Optional.of(held.base())));
        boolean found = false;
        for (Cell held : attempt.heldCells) {
            if (held.offset() == wanted.offset()) {
                boolean isUsual = isThere
                        ? original.get().equals(held.base())
                        : attempt.heldBlocks.stream()
                                .noneMatch(block -> block.base().equals(held.base()));
                found |= at(attempt, base, held.base(), isUsual ? 0 : Penalties.OTHER_CELL);
            }
        }
        attempt.fail(() ->
                "no cell can serve as " + heaplet(wanted.map(attempt::resolve).heaplet()));
        return found || matcher.failed(attempt);
    }

    private boolean bestBlock(Attempt before) {
        List<Reuse> reuses = new ArrayList<>();
        for (Block wanted : before.blocks) {
            for (Block held : before.heldBlocks) {
                if (held.size() == wanted.size() && held.access() == Access.OWNED) {
                    reuses.add(new Reuse(wanted, held, keptCells(before, wanted, held)));
                }
            }
        }
        reuses.removeIf(reuse -> reuse.keptCells < 0);
        reuses.sort(Comparator.comparing(reuse -> -reuse.keptCells));
        for (Reuse reuse : reuses) {
            Attempt attempt = new Attempt(before);
            attempt.open.add(Exprs.equal(attempt.resolve(reuse.wanted.base()), reuse.held.base()));
            if (matcher.proceeds(attempt) && attempt.blocks.size() < before.blocks.size()) {
                return place(attempt);
            }
        }
        return allocate(new Attempt(before), before.blocks.get(0));
    }

    /** How many cells hold their values already; negative if a read-only one does not. */
    private static int keptCells(Attempt attempt, Block wanted, Block held) {
        Expr base = attempt.resolve(wanted.base());
        int kept = 0;
        for (Cell cell : attempt.cells) {
            for (Cell present : attempt.heldCells) {
                if (present.offset() == cell.offset()
                        && present.base().equals(held.base())
                        && attempt.resolve(cell.base()).equals(base)) {
                    Expr value = attempt.resolve(cell.value());
                    if (value.equals(present.value())) {
                        kept++;
                    } else if (present.access() != Access.OWNED && !value.hasHoles() && !value.is(Expr.Op.ANY)) {
                        return -1;
                    }
                }
            }
        }
        return kept;
    }

    private boolean allocate(Attempt attempt, Block wanted) {
        Expr base = attempt.resolve(wanted.base());
        if (!base.is(Expr.Op.HOLE)) {
            attempt.fail(() -> "no block can serve as "
                    + heaplet(wanted.map(attempt::resolve).heaplet()));
            return matcher.failed(attempt);
        }
        Block block = new Block(attempt.bindToNewAddress(base), wanted.size(), Access.OWNED);
        attempt.allocated = attempt.allocated.plus(block);
        attempt.heldBlocks.add(block);
        attempt.heldCells.addAll(block.cells());
        return matcher.proceeds(attempt) && place(attempt);
    }

    private boolean canFreeTheRest(Attempt attempt) {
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

    private static Optional<String> whyNotFreed(Attempt attempt) {
        List<Cell> left = new ArrayList<>(attempt.heldCells);
        for (Block block : attempt.heldBlocks) {
            if (block.access() != Access.BORROWED) {
                int before = left.size();
                List<Cell> own = block.cells();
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
