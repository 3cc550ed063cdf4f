package org.pika.lang.ownership;

import java.util.List;
import org.pcollections.HashTreePMap;
import org.pcollections.HashTreePSet;
import org.pcollections.PMap;
import org.pcollections.PSet;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.FlatPrinter;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Value;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/**
 * Checks that on each path of a procedure all memory is given up exactly once, and not used afterwards. It knows nothing
 * of how the steps were chosen. Values, links and the sharing of counted blocks are left to the kernel.
 */
public final class OwnedVerifier implements Step.Visitor, Exit.Visitor {
    private final LayoutTable layouts;
    private final OwnedProcedure procedure;
    private PSet<Value> borrowed = HashTreePSet.empty();
    private PSet<Value> owned = HashTreePSet.empty();

    /** For each open block, the offsets of the fields that it must have to be a value. */
    private PMap<Value, List<Integer>> blocks = HashTreePMap.empty();

    /** What was put into each cell. A block owns only what was moved into it. */
    private PMap<Target, Operand> cells = HashTreePMap.empty();

    /** The cells of the result that are yet to be filled. */
    private PSet<Target> holes = HashTreePSet.empty();

    private OwnedVerifier(LayoutTable layouts, OwnedProcedure procedure) {
        this.layouts = layouts;
        this.procedure = procedure;
    }

    /** Throws {@link IllegalStateException} at the first fault. */
    public static void verify(Translation translation) {
        LayoutTable layouts = new LayoutTable(translation.program());
        translation
                .procedures()
                .forEach(procedure -> procedure.body().ifPresent(new OwnedVerifier(layouts, procedure)::start));
    }

    private void start(Sequence body) {
        for (Head.Argument argument : procedure.head().arguments()) {
            gain(argument.variable(), ProcedureSignature.consumes(argument.form()));
        }
        procedure.head().spares().forEach(spare -> blocks = blocks.plus(spare, List.of()));
        procedure.head().result().ifPresent(result -> holes = holes.plus(Target.RESULT));
        run(body);
    }

    private void run(Sequence sequence) {
        sequence.steps().forEach(step -> step.accept(this));
        sequence.exit().accept(this);
    }

    private OwnedVerifier branch() {
        OwnedVerifier branch = new OwnedVerifier(layouts, procedure);
        branch.borrowed = borrowed;
        branch.owned = owned;
        branch.blocks = blocks;
        branch.cells = cells;
        branch.holes = holes;
        return branch;
    }

    private void require(boolean holds, String fault, Object culprit) {
        if (!holds) {
            String what =
                    culprit instanceof Target target ? OwnedPrinter.target(target) : FlatPrinter.value((Value) culprit);
            throw new IllegalStateException("in " + procedure.signature().name() + ", " + what + " " + fault);
        }
    }

    private void gain(Value.Use value, boolean owns) {
        if (layouts.hasMemory(value.variable()) && owns) {
            owned = owned.plus(value);
        } else if (layouts.hasMemory(value.variable())) {
            borrowed = borrowed.plus(value);
        }
    }

    /** Gives up a value, or an open block with its fields. A field that is missing becomes a hole. */
    private void move(Value value, boolean mayHaveHoles) {
        if (owned.contains(value)) {
            owned = owned.minus(value);
            return;
        }
        require(blocks.containsKey(value), "is moved, but not owned", value);
        List<Integer> offsets = blocks.get(value);
        blocks = blocks.minus(value);
        for (int offset : offsets) {
            Target cell = new Target.Cell(value, offset);
            Operand field = cells.get(cell);
            if (field == null) {
                require(mayHaveHoles, "lacks a field", value);
                holes = holes.plus(cell);
            } else if (field.transfer() == Operand.Transfer.BORROW) {
                move(field.word(), mayHaveHoles);
            }
        }
    }

    private void lend(Value value) {
        if (value instanceof Value.Select choice) {
            List.of(choice.yes(), choice.no()).forEach(this::lend);
        } else if (!borrowed.contains(value) && !owned.contains(value)) {
            require(blocks.containsKey(value), "is read after it was given up", value);
            for (int offset : blocks.get(value)) {
                Operand field = cells.get(new Target.Cell(value, offset));
                require(field != null, "lacks a field", value);
                if (field.transfer() == Operand.Transfer.BORROW) {
                    lend(field.word());
                }
            }
        }
    }

    /** Moves come first, so that nothing is lent to the step that consumes it. */
    private void pass(List<Operand> operands, boolean mayHaveHoles) {
        operands.stream()
                .filter(each -> each.transfer() == Operand.Transfer.MOVE)
                .forEach(each -> move(each.word(), mayHaveHoles));
        operands.stream()
                .filter(each -> each.transfer() == Operand.Transfer.BORROW)
                .forEach(each -> lend(each.word()));
    }

    private void put(Target target, Operand content) {
        if (target instanceof Target.Fresh fresh) {
            gain(fresh.variable(), true);
        } else if (holes.contains(target)) {
            require(
                    content.transfer() != Operand.Transfer.BORROW,
                    "is borrowed, and ends in the result",
                    content.word());
            holes = holes.minus(target);
        } else {
            require(
                    target instanceof Target.Cell cell && blocks.containsKey(cell.block()),
                    "is written, but not owned",
                    target);
            requireNoOwner(target);
            cells = cells.plus(target, content);
        }
    }

    /** Puts the outcome of a procedure, which has no word of its own in the caller. */
    private void putOutcome(Target target, Ghost value) {
        put(target, new Operand(Operand.Transfer.MOVE, new Value.Int(0), value));
    }

    private void requireNoOwner(Target cell) {
        require(
                !cells.containsKey(cell) || cells.get(cell).transfer() != Operand.Transfer.MOVE,
                "leaks what it holds",
                cell);
    }

    private void empty(Value block) {
        require(blocks.containsKey(block), "is no block of the procedure's own", block);
        blocks.get(block).forEach(offset -> requireNoOwner(new Target.Cell(block, offset)));
        blocks = blocks.minus(block);
    }

    private void shape(Value block, Layout layout, String constructor) {
        Variant.Block shape = layout.representation()
                .blocks()
                .filter(each -> each.constructor().equals(constructor))
                .findFirst()
                .orElseThrow();
        blocks = blocks.plus(
                block,
                shape.fields().stream()
                        .filter(field -> field.nested().isPresent())
                        .map(Slot.Field::cell)
                        .toList());
        blocks.get(block).forEach(offset -> cells = cells.minus(new Target.Cell(block, offset)));
    }

    @Override
    public void compute(Step.Compute step) {}

    @Override
    public void describe(Step.Describe step) {}

    @Override
    public void yields(Step.Yield step) {}

    @Override
    public void fit(Step.Fit step) {}

    @Override
    public void spill(Step.Spill step) {}

    @Override
    public void allocate(Step.Allocate step) {
        require(!blocks.containsKey(step.block()), "is allocated twice", step.block());
        shape(step.block(), layouts.named(step.shape().layout()), step.shape().constructor());
    }

    @Override
    public void reuse(Step.Reuse step) {
        empty(step.block());
        shape(step.block(), layouts.named(step.shape().layout()), step.shape().constructor());
    }

    @Override
    public void store(Step.Store step) {
        pass(List.of(step.operand()), true);
        put(step.target(), step.operand());
    }

    @Override
    public void close(Step.Close step) {
        move(step.block().word(), false);
        owned = owned.plus(step.block().word());
    }

    @Override
    public void copy(Step.Copy step) {
        pass(List.of(step.value()), false);
        putOutcome(step.target(), step.value().ghost());
    }

    @Override
    public void relink(Step.Relink step) {
        move(step.value().word(), false);
        owned = owned.plus(step.value().word());
    }

    @Override
    public void call(Step.Call step) {
        for (int i = 0; i < step.operands().size(); i++) {
            Operand operand = step.operands().get(i);
            boolean consumed = ProcedureSignature.consumes(
                    step.callee().forms().parameters().get(i));
            require(
                    operand.transfer() != (consumed ? Operand.Transfer.BORROW : Operand.Transfer.MOVE),
                    "is passed in the wrong mode",
                    operand.word());
        }
        step.spares().forEach(this::empty);
        pass(step.operands(), false);
        putOutcome(step.target(), step.outcome());
    }

    @Override
    public void unshare(Step.Unshare step) {
        for (int i = 0; i < step.from().size(); i++) {
            rename(step.from().get(i), step.to().get(i));
        }
    }

    private void rename(Value old, Value name) {
        require(owned.contains(old) || blocks.containsKey(old), "is unshared, but not owned", old);
        if (owned.contains(old)) {
            owned = owned.minus(old).plus(name);
        } else {
            blocks = blocks.minus(old).plus(name, blocks.get(old));
        }
        cells.forEach((target, content) -> cells = cells.minus(target)
                .plus(
                        target instanceof Target.Cell cell && cell.block().equals(old)
                                ? new Target.Cell(name, cell.offset())
                                : target,
                        content.word().equals(old) ? new Operand(content.transfer(), name, content.ghost()) : content));
    }

    @Override
    public void drop(Step.Drop step) {
        move(step.value().word(), false);
    }

    @Override
    public void free(Step.Free step) {
        empty(step.block());
    }

    @Override
    public void returns(Exit.Return exit) {
        if (procedure.signature().role() == ProcedureSignature.Role.RELINK) {
            List.copyOf(blocks.keySet()).forEach(kept -> move(kept, false));
        }
        owned.forEach(value -> require(false, "leaks", value));
        blocks.keySet().forEach(block -> require(false, "leaks", block));
        holes.forEach(hole -> require(false, "is never filled", hole));
    }

    @Override
    public void test(Exit.If exit) {
        exit.next().forEach(next -> branch().run(next));
    }

    @Override
    public void match(Exit.Match exit) {
        if (exit.subject().transfer() != Operand.Transfer.PLAIN) {
            lend(exit.subject().word());
        }
        exit.arms().forEach(arm -> branch().open(exit, arm));
        exit.otherwise().ifPresent(branch()::run);
    }

    private void open(Exit.Match match, Exit.Arm arm) {
        Value subject = match.subject().word();
        boolean owns = match.subject().transfer() == Operand.Transfer.MOVE;
        if (owns) {
            move(subject, false);
        }
        arm.fields().forEach(field -> gain(field, owns));
        if (!(match.layout().variant(arm.constructor()) instanceof Variant.Block block)) {
            // The subject has turned out to have no memory, so the blocks that point at it hold a mere word.
            cells.forEach((cell, content) ->
                    cells = content.word().equals(subject) ? cells.plus(cell, Operand.plain(subject)) : cells);
        } else if (owns) {
            shape(subject, match.layout(), arm.constructor().name());
            for (int i = 0; i < arm.fields().size(); i++) {
                Value.Use field = arm.fields().get(i);
                Operand.Transfer transfer = owned.contains(field) ? Operand.Transfer.BORROW : Operand.Transfer.PLAIN;
                cells = cells.plus(
                        new Target.Cell(subject, block.fields().get(i).cell()),
                        new Operand(transfer, field, new Ghost.Of(field)));
            }
        }
        run(arm.body());
    }

    @Override
    public void trap(Exit.Trap exit) {}
}
