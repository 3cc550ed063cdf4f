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
import org.pika.synth.search.examples.Knowledge;
import org.pika.synth.search.goal.Block;
import org.pika.synth.search.goal.Cell;
import org.pika.synth.search.goal.Formula;
import org.pika.synth.search.goal.Func;
import org.pika.synth.search.goal.Instance;
import org.pika.synth.search.goal.Names;
import org.pika.synth.search.goal.Theory;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Expr.Op;
import org.pika.synth.smt.Exprs;
import org.pika.synth.smt.Linear;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.Access;

/** A target that is partly matched with a goal's heap. Each choice is made on a copy. The stacks are newest first. */
public final class Attempt {
    /** A predicate of the target, or one that lies {@code level} folds below the target's {@code slot}th. */
    public record Wanted(Instance instance, int slot, int level, int foldsWithoutMemory) {}

    /** What serves a wanted predicate that has no further ones below it: one that is held, or else a fold. */
    public record Leaf(Wanted wanted, Optional<Instance> held) {}

    /** A cell of the target, and the one that is held at its address. */
    record Placed(Cell wanted, Cell held) {}

    final Target target;
    final List<Expr> open;
    final List<Wanted> instances;
    final List<Block> blocks;
    final List<Cell> cells;
    final List<Instance> heldInstances;
    final List<Block> heldBlocks;
    final List<Cell> heldCells;
    Claims claims;
    PSet<String> names;
    PStack<Leaf> leaves = ConsPStack.empty();
    PStack<Placed> placed = ConsPStack.empty();
    PStack<Block> usedBlocks = ConsPStack.empty();
    PStack<Block> allocated = ConsPStack.empty();
    PStack<Match.Fold> folds = ConsPStack.empty();
    PStack<Func> funcs = ConsPStack.empty();
    PStack<Expr> temps = ConsPStack.empty();
    PStack<Cell> outputs = ConsPStack.empty();
    int penalty;
    int blockCount;
    int cellCount;
    Supplier<String> obstacle;
    private Expr[] bound;

    Attempt(Knowledge knowledge, Target target) {
        Formula pre = knowledge.state().pre();
        this.target = target;
        open = new ArrayList<>();
        instances = new ArrayList<>();
        blocks = new ArrayList<>();
        cells = new ArrayList<>();
        heldInstances = new ArrayList<>(pre.instances());
        heldBlocks = new ArrayList<>(pre.blocks());
        heldCells = new ArrayList<>(pre.cells());
        claims = Claims.none(knowledge, target.mayBranch());
        names = knowledge.state().names();
        bound = new Expr[target.holes().size()];
        want(target.formula());
        for (Instance instance : target.formula().instances()) {
            instances.add(new Wanted(instance, instances.size(), 0, 0));
        }
    }

    Attempt(Attempt other) {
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

    Knowledge knowledge() {
        return claims.knowledge();
    }

    public Claims claims() {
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
    public Optional<Expr> original(Expr hole) {
        return target.callee().flatMap(callee -> callee.original(hole)).filter(knowledge()::isInScope);
    }

    public Expr resolve(Expr e) {
        return e.fill(this::valueOf);
    }

    private Expr valueOf(Expr hole) {
        Expr value = bound[hole.index()];
        return value == null ? hole : resolve(value);
    }

    void bind(Expr hole, Expr value) {
        bound[hole.index()] = value;
    }

    Expr newHole(Sort sort, String name) {
        bound = Arrays.copyOf(bound, bound.length + 1);
        return Exprs.hole(bound.length - 1, sort, name);
    }

    /** Makes a hole the address of new memory. An existential of the postcondition keeps its name. */
    Expr bindToNewAddress(Expr hole) {
        Theory theory = knowledge().theory();
        Names fresh = new Names(theory.variables(), names);
        Expr address = hole.index() < target.holes().size()
                ? theory.variables().named(hole.name(), Sort.LOC)
                : fresh.fresh(hole.name(), Sort.LOC);
        names = fresh.taken();
        bind(hole, address);
        return address;
    }

    /** Adds all of a formula but its predicates to what is wanted. */
    void want(Formula formula) {
        open.addAll(formula.pure());
        blocks.addAll(formula.blocks());
        cells.addAll(formula.cells());
        blockCount += formula.blocks().size();
        cellCount += formula.cells().size();
        formula.temps().forEach(temp -> temps = temps.plus(bindToNewAddress(temp)));
        for (Func func : formula.funcs()) {
            funcs = funcs.plus(func);
            if (!temps.contains(resolve(func.output()))) {
                Cell output = Cell.at(func.output(), 0, Exprs.ANY, Access.OWNED);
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

    boolean claim(Expr claim) {
        if (claim.equals(Exprs.TRUE)) {
            return true;
        }
        claims = claims.and(claim);
        return !claim.equals(Exprs.FALSE) && claims.areViable()
                || fail(() -> "cannot show " + (claim.is(Op.NUMBER) ? "false" : claim));
    }

    /** Draws every conclusion that needs no choice, and says whether a match is still possible. */
    boolean settle() {
        return propagate() && placeBlocks() && placeCells();
    }

    private boolean propagate() {
        int at = 0;
        while (at < open.size()) {
            Expr formula = resolve(open.get(at));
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

    private boolean solve(Expr left, Expr right) {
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
        List<Expr> holes = Exprs.parts(Op.HOLE, List.of(left, right));
        Optional<Expr> value = holes.size() == 1 ? Linear.solve(left, right, holes.get(0)) : Optional.empty();
        value.ifPresent(found -> bind(holes.get(0), found));
        return value.isPresent();
    }

    boolean mayUse(Access held, Access wanted) {
        return wanted == Access.BORROWED
                || held == Access.OWNED
                || held == Access.CONSTANT && (wanted == held || target.isFinal());
    }

    private boolean isSurely(Expr one, Expr other) {
        long everywhere = knowledge().everywhere();
        Expr equal = Exprs.equal(one, other);
        return everywhere != 0 && knowledge().where(equal) == everywhere && claim(equal);
    }

    private boolean placeBlocks() {
        for (int i = blocks.size() - 1; i >= 0; i--) {
            Block wanted = blocks.get(i).map(this::resolve);
            if (!wanted.base().hasHoles()) {
                int found = 0;
                while (found < heldBlocks.size()
                        && !isSurely(heldBlocks.get(found).base(), wanted.base())) {
                    found++;
                }
                Block held = found < heldBlocks.size() ? heldBlocks.get(found) : null;
                if (held == null || held.size() != wanted.size() || !mayUse(held.access(), wanted.access())) {
                    return fail(() -> "the precondition does not have " + heaplet(wanted.heaplet()));
                }
                blocks.remove(i);
                heldBlocks.remove(found);
                usedBlocks = usedBlocks.plus(new Block(held.base(), held.size(), wanted.access()));
            }
        }
        return true;
    }

    private boolean placeCells() {
        int at = 0;
        while (at < cells.size()) {
            Cell wanted = cells.get(at);
            Expr base = resolve(wanted.base());
            if (base.hasHoles()) {
                at++;
                continue;
            }
            Cell address = Cell.at(base, wanted.offset(), Exprs.ANY, wanted.access());
            int found = heldAt(address);
            if (found < 0 || !mayUse(heldCells.get(found).access(), wanted.access())) {
                return fail(() -> found < 0
                        ? "the precondition has no cell at " + address.address()
                        : "the cell at " + address.address() + " is read-only, and cannot be given away");
            }
            Cell held = heldCells.remove(found);
            placed = placed.plus(new Placed(cells.remove(at), held));
            if (held.access() != Access.OWNED
                    && !held.value().is(Op.ANY)
                    && resolve(wanted.value()).hasHoles()) {
                open.add(Exprs.equal(wanted.value(), held.value()));
                return settle();
            }
        }
        return true;
    }

    private int heldAt(Cell address) {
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
