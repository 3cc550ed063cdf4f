package org.pika.synth.search.matching;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pika.synth.search.examples.PreconditionOracle;
import org.pika.synth.search.goal.GoalAssertion;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.goal.PredicateDefinition;
import org.pika.synth.search.matching.PartialMatch.Leaf;
import org.pika.synth.search.matching.PartialMatch.Wanted;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.Access;

/**
 * Searches depth first for {@link HeapMatch}es, in phases: predicates are unified or folded, then {@link AddressChoice} finds
 * the memory, {@link Witnesses} the values, and {@link ValueChoice} the writes. Unification is modulo the examples, and
 * leaves claims for Z3.
 */
public final class HeapMatcher {
    private static final int MOST_FOLDS_WITHOUT_MEMORY = 3;
    private static final int STEPS_FOR_A_BETTER_MATCH = 250;
    private static final int STEPS_BETWEEN_CHECKPOINTS = 1024;

    private final Limits limits;
    private final Predicate<PartialMatch> admissible;
    private final Predicate<HeapMatch> enough;
    private int fuel;
    private boolean isSatisfied;
    private boolean limited;
    private PartialMatch furthest;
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
    public HeapMatcher(Limits limits, Predicate<PartialMatch> admissible, Predicate<HeapMatch> enough) {
        this.limits = limits;
        this.admissible = admissible;
        this.enough = enough;
        this.fuel = limits.steps;
    }

    public void run(PreconditionOracle knowledge, MatchTarget target) {
        predicates(new PartialMatch(knowledge, target));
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
    boolean triesCompounds(PartialMatch attempt) {
        boolean tries = limits.blocks > 2
                || !attempt.hasFolds()
                        && PureExprs.parts(PureExpr.Op.HOLE, attempt.open).size() == 1;
        limited |= !tries;
        return tries;
    }

    boolean isOver() {
        return fuel < 0;
    }

    /** Takes a step, if the attempt and the limits allow it. */
    boolean proceeds(PartialMatch attempt) {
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
    boolean failed(PartialMatch attempt) {
        int unmatched = attempt.instances.size() + attempt.heldInstances.size();
        int progress = 1000 / (1 + 4 * unmatched + attempt.blocks.size() + attempt.cells.size());
        if (progress > furthestProgress) {
            furthest = attempt;
            furthestProgress = progress;
        }
        return false;
    }

    boolean found(HeapMatch match) {
        if (enough.test(match) && !isSatisfied) {
            isSatisfied = true;
            fuel = Math.min(fuel, STEPS_FOR_A_BETTER_MATCH);
        }
        return true;
    }

    private void predicates(PartialMatch attempt) {
        if (!proceeds(attempt) || (attempt.target.isFinal() && !canUseAll(attempt))) {
            return;
        }
        if (attempt.instances.isEmpty()) {
            if (admissible.test(attempt)) {
                new AddressChoice(this).place(attempt);
            }
            return;
        }
        Wanted next = attempt.instances.remove(mostDetermined(attempt));
        GoalInstance wanted = next.instance().map(attempt::resolve);
        for (int i = 0; i < attempt.heldInstances.size() && !isOver(); i++) {
            if (mayUnify(attempt, wanted, attempt.heldInstances.get(i))) {
                predicates(unified(attempt, next, wanted, i));
            }
        }
        for (boolean withParts : new boolean[] {false, true}) {
            for (PredicateDefinition.Case each : wanted.predicate().cases()) {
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
    private boolean canUseAll(PartialMatch attempt) {
        for (GoalInstance held : attempt.heldInstances) {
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

    private static int mostDetermined(PartialMatch attempt) {
        for (int i = 0; i < attempt.instances.size(); i++) {
            List<PureExpr> arguments = attempt.instances.get(i).instance().arguments();
            if (arguments.isEmpty() || !attempt.resolve(arguments.get(0)).hasHoles()) {
                return i;
            }
        }
        return 0;
    }

    private static boolean mayUnify(PartialMatch attempt, GoalInstance wanted, GoalInstance held) {
        if (held.predicate() != wanted.predicate()
                || !attempt.mayUse(held.access(), wanted.access())
                || (wanted.hasSize() && !held.hasSize())) {
            return false;
        }
        for (int i = 0; i < wanted.arguments().size(); i++) {
            PureExpr argument = wanted.arguments().get(i);
            if (!argument.hasHoles()
                    && isHopeless(
                            attempt, PureExprs.equal(argument, held.arguments().get(i)))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isHopeless(PartialMatch attempt, PureExpr claim) {
        return !claim.hasHoles()
                && !claim.equals(PureExprs.TRUE)
                && (claim.equals(PureExprs.FALSE) || !attempt.claims.and(claim).areViable());
    }

    private static PartialMatch unified(PartialMatch before, Wanted next, GoalInstance wanted, int index) {
        PartialMatch attempt = new PartialMatch(before);
        GoalInstance held = attempt.heldInstances.remove(index);
        attempt.leaves = attempt.leaves.plus(new Leaf(next, Optional.of(held)));
        for (int i = 0; i < wanted.arguments().size(); i++) {
            attempt.open.add(
                    i,
                    PureExprs.equal(wanted.arguments().get(i), held.arguments().get(i)));
        }
        bound(attempt, wanted, held.size());
        return attempt;
    }

    private static void bound(PartialMatch attempt, GoalInstance wanted, PureExpr least) {
        if (wanted.size().is(PureExpr.Op.HOLE)) {
            attempt.bind(wanted.size(), least);
        } else if (wanted.hasSize()) {
            attempt.open.add(PureExprs.atMost(least, wanted.size()));
        }
    }

    private boolean mayFold(PartialMatch attempt, Wanted next, GoalInstance wanted, PredicateDefinition.Case each) {
        if (isOver() || wanted.access() == Access.BORROWED || (each.body().hasCalls() && !attempt.target.isFinal())) {
            return false;
        }
        if (wanted.predicate().canBeUnfolded() && isHopeless(attempt, each.guardAt(wanted))) {
            return false;
        }
        GoalAssertion heap = attempt.knowledge().state().pre();
        int blocks = heap.blocks().size() + limits.blocks;
        int cells = heap.cells().size() + blocks * attempt.knowledge().theory().largestBlock();
        boolean fits = attempt.blockCount + each.body().blocks().size() <= blocks
                && attempt.cellCount + each.body().cells().size() <= cells;
        limited |= !fits && attempt.target.isFinal();
        return fits && (each.hasMemory() || next.foldsWithoutMemory() < MOST_FOLDS_WITHOUT_MEMORY);
    }

    private static PartialMatch folded(
            PartialMatch before, Wanted next, GoalInstance wanted, PredicateDefinition.Case each) {
        PartialMatch attempt = new PartialMatch(before);
        List<PureExpr> locals = ListCopies.map(each.locals(), local -> attempt.newHole(local.sort(), local.name()));
        GoalAssertion body = each.body().fill(ListCopies.join(wanted.arguments(), locals));
        attempt.want(body);
        List<PureExpr> sizes = new ArrayList<>();
        int withoutMemory = each.hasMemory() ? 0 : next.foldsWithoutMemory() + 1;
        for (GoalInstance part : body.instances()) {
            PureExpr size = wanted.hasSize() ? attempt.newHole(Sort.INT, "depth") : PureExprs.ANY;
            if (wanted.hasSize()) {
                sizes.add(size);
            }
            attempt.instances.add(new Wanted(part.sized(size), next.slot(), next.level() + 1, withoutMemory));
        }
        bound(attempt, wanted, above(sizes));
        if (body.instances().isEmpty()) {
            attempt.leaves = attempt.leaves.plus(new Leaf(next, Optional.empty()));
        }
        attempt.folds = attempt.folds.plus(new HeapMatch.Fold(wanted, each.index(), locals, sizes));
        attempt.penalize(each.hasMemory() ? MatchPenalties.FOLD : MatchPenalties.EMPTY_FOLD);
        return attempt;
    }

    /** The least size of a predicate whose parts have these sizes. */
    private static PureExpr above(List<PureExpr> sizes) {
        return sizes.stream()
                .reduce(PureExprs::max)
                .map(largest -> PureExprs.plus(largest, PureExprs.ONE))
                .orElse(PureExprs.ZERO);
    }
}
