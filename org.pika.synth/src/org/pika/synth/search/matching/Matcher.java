package org.pika.synth.search.matching;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pika.synth.search.examples.Knowledge;
import org.pika.synth.search.goal.Definition;
import org.pika.synth.search.goal.Formula;
import org.pika.synth.search.goal.Instance;
import org.pika.synth.search.goal.Items;
import org.pika.synth.search.matching.Attempt.Leaf;
import org.pika.synth.search.matching.Attempt.Wanted;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.Access;

/**
 * Searches depth first for {@link Match}es, in phases: predicates are unified or folded, then {@link Placement} finds
 * the memory, {@link Witnesses} the values, and {@link Realisation} the writes. Unification is modulo the examples, and
 * leaves claims for Z3.
 */
public final class Matcher {
    private static final int MOST_FOLDS_WITHOUT_MEMORY = 3;
    private static final int STEPS_FOR_A_BETTER_MATCH = 250;
    private static final int STEPS_BETWEEN_CHECKPOINTS = 1024;

    private final Limits limits;
    private final Predicate<Attempt> admissible;
    private final Predicate<Match> enough;
    private int fuel;
    private boolean isSatisfied;
    private boolean limited;
    private Attempt furthest;
    private int furthestProgress = -1;

    /**
     * How far to look.
     *
     * @param blocks how many more blocks the target may have than the heap
     * @param penalty the most that a call may pay for folds and unusual choices
     */
    public record Limits(int blocks, int penalty, int steps) {}

    /**
     * A matcher for one target.
     *
     * @param admissible judges an attempt once its predicates are matched
     * @param enough takes each match, and says whether the matcher need look only a little further
     */
    public Matcher(Limits limits, Predicate<Attempt> admissible, Predicate<Match> enough) {
        this.limits = limits;
        this.admissible = admissible;
        this.enough = enough;
        this.fuel = limits.steps;
    }

    public void run(Knowledge knowledge, Target target) {
        predicates(new Attempt(knowledge, target));
    }

    /** Whether wider limits could find more. */
    public boolean wasLimited() {
        return limited || fuel < 0;
    }

    /** What stopped the attempt that got furthest. */
    public Optional<Obstacle> obstacle() {
        return Optional.ofNullable(furthest).map(attempt -> new Obstacle(furthestProgress, attempt.obstacle));
    }

    /** Expressions with operators are many, so they are tried at once only for a last unknown, and if nothing is folded. */
    boolean triesCompounds(Attempt attempt) {
        boolean tries = limits.blocks > 2
                || !attempt.hasFolds()
                        && Exprs.parts(Expr.Op.HOLE, attempt.open).size() == 1;
        limited |= !tries;
        return tries;
    }

    boolean isOver() {
        return fuel < 0;
    }

    /** Takes a step, if the attempt and the limits allow it. */
    boolean proceeds(Attempt attempt) {
        if (--fuel < 0) {
            return false;
        }
        if (fuel % STEPS_BETWEEN_CHECKPOINTS == 0) {
            attempt.knowledge().theory().checkpoint();
        }
        if (attempt.penalty > limits.penalty) {
            limited = true;
            return false;
        }
        return attempt.settle() || failed(attempt);
    }

    /** Notes an attempt's obstacle, and answers no. */
    boolean failed(Attempt attempt) {
        int unmatched = attempt.instances.size() + attempt.heldInstances.size();
        int progress = 1000 / (1 + 4 * unmatched + attempt.blocks.size() + attempt.cells.size());
        if (progress > furthestProgress) {
            furthest = attempt;
            furthestProgress = progress;
        }
        return false;
    }

    boolean found(Match match) {
        if (enough.test(match) && !isSatisfied) {
            isSatisfied = true;
            fuel = Math.min(fuel, STEPS_FOR_A_BETTER_MATCH);
        }
        return true;
    }

    private void predicates(Attempt attempt) {
        if (!proceeds(attempt) || (attempt.target.isFinal() && !canUseAll(attempt))) {
            return;
        }
        if (attempt.instances.isEmpty()) {
            if (admissible.test(attempt)) {
                new Placement(this).place(attempt);
            }
            return;
        }
        Wanted next = attempt.instances.remove(mostDetermined(attempt));
        Instance wanted = next.instance().map(attempt::resolve);
        for (int i = 0; i < attempt.heldInstances.size() && !isOver(); i++) {
            if (mayUnify(attempt, wanted, attempt.heldInstances.get(i))) {
                predicates(unified(attempt, next, wanted, i));
            }
        }
        for (boolean withParts : new boolean[] {false, true}) {
            for (Definition.Case each : wanted.predicate().cases()) {
                if (each.body().instances().isEmpty() != withParts && mayFold(attempt, next, wanted, each)) {
                    predicates(folded(attempt, next, wanted, each));
                }
            }
        }
        attempt.fail(() -> "cannot establish " + heaplet(wanted.heaplet()));
        attempt.instances.add(next);
        failed(attempt);
    }

    /** A {@code func} may yet consume what the rest of the postcondition has no place for. */
    private boolean canUseAll(Attempt attempt) {
        for (Instance held : attempt.heldInstances) {
            boolean hasPlace = held.access() == Access.BORROWED
                    || attempt.knowledge().theory().hasFuncs();
            for (Wanted wanted : attempt.instances) {
                hasPlace |= wanted.instance().predicate().reaches(held.predicate());
            }
            if (!hasPlace) {
                attempt.fail(() -> heaplet(held.heaplet()) + " is left over");
                return failed(attempt);
            }
        }
        return true;
    }

    private static int mostDetermined(Attempt attempt) {
        for (int i = 0; i < attempt.instances.size(); i++) {
            List<Expr> arguments = attempt.instances.get(i).instance().arguments();
            if (arguments.isEmpty() || !attempt.resolve(arguments.get(0)).hasHoles()) {
                return i;
            }
        }
        return 0;
    }

    private static boolean mayUnify(Attempt attempt, Instance wanted, Instance held) {
        if (held.predicate() != wanted.predicate()
                || !attempt.mayUse(held.access(), wanted.access())
                || (wanted.hasSize() && !held.hasSize())) {
            return false;
        }
        for (int i = 0; i < wanted.arguments().size(); i++) {
            Expr argument = wanted.arguments().get(i);
            if (!argument.hasHoles()
                    && isHopeless(
                            attempt, Exprs.equal(argument, held.arguments().get(i)))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isHopeless(Attempt attempt, Expr claim) {
        return !claim.hasHoles()
                && !claim.equals(Exprs.TRUE)
                && (claim.equals(Exprs.FALSE) || !attempt.claims.and(claim).areViable());
    }

    private static Attempt unified(Attempt before, Wanted next, Instance wanted, int index) {
        Attempt attempt = new Attempt(before);
        Instance held = attempt.heldInstances.remove(index);
        attempt.leaves = attempt.leaves.plus(new Leaf(next, Optional.of(held)));
        for (int i = 0; i < wanted.arguments().size(); i++) {
            attempt.open.add(
                    i, Exprs.equal(wanted.arguments().get(i), held.arguments().get(i)));
        }
        bound(attempt, wanted, held.size());
        return attempt;
    }

    private static void bound(Attempt attempt, Instance wanted, Expr least) {
        if (wanted.size().is(Expr.Op.HOLE)) {
            attempt.bind(wanted.size(), least);
        } else if (wanted.hasSize()) {
            attempt.open.add(Exprs.atMost(least, wanted.size()));
        }
    }

    private boolean mayFold(Attempt attempt, Wanted next, Instance wanted, Definition.Case each) {
        if (isOver() || wanted.access() == Access.BORROWED || (each.body().hasCalls() && !attempt.target.isFinal())) {
            return false;
        }
        if (wanted.predicate().canBeUnfolded() && isHopeless(attempt, each.guardAt(wanted))) {
            return false;
        }
        Formula heap = attempt.knowledge().state().pre();
        int blocks = heap.blocks().size() + limits.blocks;
        int cells = heap.cells().size() + blocks * attempt.knowledge().theory().largestBlock();
        boolean fits = attempt.blockCount + each.body().blocks().size() <= blocks
                && attempt.cellCount + each.body().cells().size() <= cells;
        limited |= !fits && attempt.target.isFinal();
        return fits && (each.hasMemory() || next.foldsWithoutMemory() < MOST_FOLDS_WITHOUT_MEMORY);
    }

    private static Attempt folded(Attempt before, Wanted next, Instance wanted, Definition.Case each) {
        Attempt attempt = new Attempt(before);
        List<Expr> locals = Items.map(each.locals(), local -> attempt.newHole(local.sort(), local.name()));
        Formula body = each.body().fill(Items.join(wanted.arguments(), locals));
        attempt.want(body);
        List<Expr> sizes = new ArrayList<>();
        int withoutMemory = each.hasMemory() ? 0 : next.foldsWithoutMemory() + 1;
        for (Instance part : body.instances()) {
            Expr size = wanted.hasSize() ? attempt.newHole(Sort.INT, "depth") : Exprs.ANY;
            if (wanted.hasSize()) {
                sizes.add(size);
            }
            attempt.instances.add(new Wanted(part.sized(size), next.slot(), next.level() + 1, withoutMemory));
        }
        bound(attempt, wanted, above(sizes));
        if (body.instances().isEmpty()) {
            attempt.leaves = attempt.leaves.plus(new Leaf(next, Optional.empty()));
        }
        attempt.folds = attempt.folds.plus(new Match.Fold(wanted, each.index(), locals, sizes));
        attempt.penalize(each.hasMemory() ? Penalties.FOLD : Penalties.EMPTY_FOLD);
        return attempt;
    }

    /** The least size of a predicate whose parts have these sizes. */
    private static Expr above(List<Expr> sizes) {
        return sizes.stream()
                .reduce(Exprs::max)
                .map(largest -> Exprs.plus(largest, Exprs.ONE))
                .orElse(Exprs.ZERO);
    }
}
