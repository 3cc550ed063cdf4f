package org.pika.synth.search.matching;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pcollections.ConsPStack;
import org.pcollections.PSet;
import org.pcollections.PStack;
import org.pika.synth.search.examples.PreconditionOracle;
import org.pika.synth.search.goal.FreshVariables;
import org.pika.synth.search.goal.GoalAssertion;
import org.pika.synth.search.goal.GoalBlock;
import org.pika.synth.search.goal.GoalCell;
import org.pika.synth.search.goal.GoalFunc;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.SearchContext;
import org.pika.synth.smt.LinearSum;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExpr.Op;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.Access;

/** A target that is partly matched with a goal's heap. Each choice is made on a copy. The stacks are newest first. */
public final class PartialMatch {
    /** A predicate of the target, or one that lies {@code level} folds below the target's {@code slot}th. */
    public record Wanted(GoalInstance instance, int slot, int level, int foldsWithoutMemory) {}

    /** What serves a wanted predicate that has no further ones below it: one that is held, or else a fold. */
    public record Leaf(Wanted wanted, Optional<GoalInstance> held) {}

    /** A cell of the target, and the one that is held at its address. */
    record Placed(GoalCell wanted, GoalCell held) {}

    final MatchTarget target;
    final List<PureExpr> open;
    final List<Wanted> instances;
    final List<GoalBlock> blocks;
    final List<GoalCell> cells;
    final List<GoalInstance> heldInstances;
    final List<GoalBlock> heldBlocks;
    final List<GoalCell> heldCells;
    ProofObligations claims;
    PSet<String> names;
    PStack<Leaf> leaves = ConsPStack.empty();
    PStack<Placed> placed = ConsPStack.empty();
    PStack<GoalBlock> usedBlocks = ConsPStack.empty();
    PStack<GoalBlock> allocated = ConsPStack.empty();
    PStack<HeapMatch.Fold> folds = ConsPStack.empty();
    PStack<GoalFunc> funcs = ConsPStack.empty();
    PStack<PureExpr> temps = ConsPStack.empty();
    PStack<GoalCell> outputs = ConsPStack.empty();
    int penalty;
    int blockCount;
    int cellCount;
    Supplier<String> obstacle;
    private PureExpr[] bound;

    PartialMatch(PreconditionOracle knowledge, MatchTarget target) {
        GoalAssertion pre = knowledge.state().pre();
        this.target = target;
        open = new ArrayList<>();
        instances = new ArrayList<>();
        blocks = new ArrayList<>();
        cells = new ArrayList<>();
        heldInstances = new ArrayList<>(pre.instances());
        heldBlocks = new ArrayList<>(pre.blocks());
        heldCells = new ArrayList<>(pre.cells());
        claims = ProofObligations.none(knowledge, target.mayBranch());
        names = knowledge.state().names();
        bound = new PureExpr[target.holes().size()];
        want(target.formula());
        for (GoalInstance instance : target.formula().instances()) {
            instances.add(new Wanted(instance, instances.size(), 0, 0));
        }
    }

    PartialMatch(PartialMatch other) {
        target = other.target;
        open = new ArrayList<>(other.open);
        instances = new ArrayList<>(other.instances);
        blocks = new ArrayList<>(other.blocks);
        cells = new ArrayList<>(other.cells);
        heldInstances = new ArrayList<>(other.heldInstances);
        heldBlocks = new ArrayList<>(other.heldBlocks);
        heldCells = new ArrayList<>(other.heldCells);
        claims = other.claims;
        names = other.names;
        leaves = other.leaves;
        placed = other.placed;
        usedBlocks = other.usedBlocks;
        allocated = other.allocated;
        folds = other.folds;
        funcs = other.funcs;
        temps = other.temps;
        outputs = other.outputs;
        penalty = other.penalty;
        blockCount = other.blockCount;
        cellCount = other.cellCount;
        bound = other.bound.clone();
    }

    PreconditionOracle knowledge() {
        return claims.knowledge();
    }

    public ProofObligations claims() {
        return claims;
    }

    public PSet<String> names() {
        return names;
    }

    public List<Leaf> leaves() {
        return leaves;
    }

    public boolean hasFolds() {
        return !folds.isEmpty();
    }

    public int penalty() {
        return penalty;
    }

    /** What a hole stands for in the goal that a back-link leads to, if that variable is still there. */
    public Optional<PureExpr> original(PureExpr hole) {
        return target.callee().flatMap(callee -> callee.original(hole)).filter(knowledge()::isInScope);
    }

    public PureExpr resolve(PureExpr e) {
        return e.fill(this::valueOf);
    }

    private PureExpr valueOf(PureExpr hole) {
        PureExpr value = bound[hole.index()];
        return value == null ? hole : resolve(value);
    }

    void bind(PureExpr hole, PureExpr value) {
        bound[hole.index()] = value;
    }

    PureExpr newHole(Sort sort, String name) {
        bound = Arrays.copyOf(bound, bound.length + 1);
        return PureExprs.hole(bound.length - 1, sort, name);
    }

    /** Makes a hole the address of new memory. An existential of the postcondition keeps its name. */
    PureExpr bindToNewAddress(PureExpr hole) {
        SearchContext theory = knowledge().theory();
        FreshVariables fresh = new FreshVariables(theory.variables(), names);
        PureExpr address = hole.index() < target.holes().size()
                ? theory.variables().named(hole.name(), Sort.LOC)
                : fresh.fresh(hole.name(), Sort.LOC);
        names = fresh.taken();
        bind(hole, address);
        return address;
    }

    /** Adds all of a formula but its predicates to what is wanted. */
    void want(GoalAssertion formula) {
        open.addAll(formula.pure());
        blocks.addAll(formula.blocks());
        cells.addAll(formula.cells());
        blockCount += formula.blocks().size();
        cellCount += formula.cells().size();
        formula.temps().forEach(temp -> temps = temps.plus(bindToNewAddress(temp)));
        for (GoalFunc func : formula.funcs()) {
            funcs = funcs.plus(func);
            if (!temps.contains(resolve(func.output()))) {
                GoalCell output = GoalCell.at(func.output(), 0, PureExprs.ANY, Access.OWNED);
                outputs = outputs.plus(output);
                cells.add(output);
            }
        }
    }

    /** Only a call pays for unusual choices; the first way to the postcondition is as good as any. */
    void penalize(int more) {
        penalty += target.isFinal() ? 0 : more;
    }

    boolean fail(Supplier<String> reason) {
        obstacle = reason;
        return false;
    }

    boolean claim(PureExpr claim) {
        if (claim.equals(PureExprs.TRUE)) {
            return true;
        }
        claims = claims.and(claim);
        return !claim.equals(PureExprs.FALSE) && claims.areViable()
                || fail(() -> "cannot show " + (claim.is(Op.NUMBER) ? "false" : claim));
    }

    /** Draws every conclusion that needs no choice, and says whether a match is still possible. */
    boolean settle() {
        return propagate() && placeBlocks() && placeCells();
    }

    private boolean propagate() {
        int at = 0;
        while (at < open.size()) {
            PureExpr formula = resolve(open.get(at));
            if (formula.is(Op.AND)) {
                open.remove(at);
                open.addAll(formula.arguments());
            } else if (!formula.hasHoles()) {
                open.remove(at);
                if (!claim(formula)) {
                    return false;
                }
            } else if (formula.is(Op.EQUAL) && solve(formula.argument(0), formula.argument(1))) {
                open.remove(at);
                at = 0;
            } else {
                open.set(at++, formula);
            }
        }
        return true;
    }

    private boolean solve(PureExpr left, PureExpr right) {
        if (right.is(Op.HOLE) && !left.contains(right)) {
            bind(right, left);
            return true;
        }
        if (left.is(Op.HOLE) && !right.contains(left)) {
            bind(left, right);
            return true;
        }
        if (!left.sort().isWord() || !(left.is(Op.SUM) || right.is(Op.SUM))) {
            return false;
        }
        List<PureExpr> holes = PureExprs.parts(Op.HOLE, List.of(left, right));
        Optional<PureExpr> value = holes.size() == 1 ? LinearSum.solve(left, right, holes.get(0)) : Optional.empty();
        value.ifPresent(found -> bind(holes.get(0), found));
        return value.isPresent();
    }

    boolean mayUse(Access held, Access wanted) {
        return wanted == Access.BORROWED
                || held == Access.OWNED
                || held == Access.CONSTANT && (wanted == held || target.isFinal());
    }

    private boolean isSurely(PureExpr one, PureExpr other) {
        long everywhere = knowledge().everywhere();
        PureExpr equal = PureExprs.equal(one, other);
        return everywhere != 0 && knowledge().where(equal) == everywhere && claim(equal);
    }

    private boolean placeBlocks() {
        for (int i = blocks.size() - 1; i >= 0; i--) {
            GoalBlock wanted = blocks.get(i).map(this::resolve);
            if (!wanted.base().hasHoles()) {
                int found = 0;
                while (found < heldBlocks.size()
                        && !isSurely(heldBlocks.get(found).base(), wanted.base())) {
                    found++;
                }
                GoalBlock held = found < heldBlocks.size() ? heldBlocks.get(found) : null;
                if (held == null || held.size() != wanted.size() || !mayUse(held.access(), wanted.access())) {
                    return fail(() -> "the precondition does not have " + heaplet(wanted.heaplet()));
                }
                blocks.remove(i);
                heldBlocks.remove(found);
                usedBlocks = usedBlocks.plus(new GoalBlock(held.base(), held.size(), wanted.access()));
            }
        }
        return true;
    }

    private boolean placeCells() {
        int at = 0;
        while (at < cells.size()) {
            GoalCell wanted = cells.get(at);
            PureExpr base = resolve(wanted.base());
            if (base.hasHoles()) {
                at++;
                continue;
            }
            GoalCell address = GoalCell.at(base, wanted.offset(), PureExprs.ANY, wanted.access());
            int found = heldAt(address);
            if (found < 0 || !mayUse(heldCells.get(found).access(), wanted.access())) {
                return fail(() -> found < 0
                        ? "the precondition has no cell at " + address.address()
                        : "the cell at " + address.address() + " is read-only, and cannot be given away");
            }
            GoalCell held = heldCells.remove(found);
            placed = placed.plus(new Placed(cells.remove(at), held));
            if (held.access() != Access.OWNED
                    && !held.value().is(Op.ANY)
                    && resolve(wanted.value()).hasHoles()) {
                open.add(PureExprs.equal(wanted.value(), held.value()));
                return settle();
            }
        }
        return true;
    }

    private int heldAt(GoalCell address) {
        for (int i = 0; i < heldCells.size(); i++) {
            if (heldCells.get(i).isAt(address)) {
                return i;
            }
        }
        for (int i = 0; i < heldCells.size(); i++) {
            if (isSurely(heldCells.get(i).address(), address.address())) {
                return i;
            }
        }
        return -1;
    }
}
