package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.term;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Width;

/** The side conditions under which a cell that has fewer bytes than a word, or shares them, still acts as a cell. */
final class Placements {
    private Placements() {}

    static Placement of(Goal goal, Optional<Shape> shape) {
        return shape.map(it -> goal.kernel().file().predicates().get(it.layout()))
                .map(Predicate::placement)
                .orElse(Placement.WORDS);
    }

    /** Checks a write, and gives the width that its value had to be shown to fit. */
    static Width admit(Goal goal, Write write) {
        Optional<Slot> slot = slot(goal, write.base(), write.offset());
        Width width = slot.map(Slot::width).orElseGet(() -> ofResult(goal, write.base(), write.offset()));
        if (!width.isNarrow()
                || slot.orElse(null) instanceof Slot.Field field && alwaysFits(goal, field, write.value())) {
            return Width.WORD;
        }
        Refusal.unless(
                goal.proves(width.range().test(write.value())),
                () -> term(write.value()) + " may not fit in " + width.inSsl());
        return width;
    }

    private static Width ofResult(Goal goal, Term base, int offset) {
        return narrowResults(goal.specification())
                .filter(ghost -> goal.specification()
                        .post()
                        .heap()
                        .contains(new Heaplet.Cell(base, offset, new Term.Var(ghost.name()), Access.OWNED)))
                .map(Parameter::width)
                .findFirst()
                .orElse(Width.WORD);
    }

    /** The variables of a narrow sort that a procedure leaves in the cell of its result. */
    private static Stream<Parameter> narrowResults(Specification contract) {
        return contract.ghosts().stream()
                .filter(ghost -> ghost.width().isNarrow()
                        && contract.parameters().stream()
                                .anyMatch(out -> out.isResult()
                                        && contract.post()
                                                .heap()
                                                .contains(new Heaplet.Cell(
                                                        new Term.Var(out.name()),
                                                        0,
                                                        new Term.Var(ghost.name()),
                                                        Access.OWNED))));
    }

    /** What a caller learns of a narrow result, since {@link #requireResult} has shown it. */
    static List<Term> promised(Specification contract) {
        return facts(narrowResults(contract));
    }

    static void requireResult(Goal goal, Heaplet delivered) {
        if (delivered instanceof Heaplet.Cell cell
                && ofResult(goal, cell.base(), cell.offset()).isNarrow()) {
            goal.require(ofResult(goal, cell.base(), cell.offset()).range().test(cell.value()));
        }
    }

    /** A Boolean does, and so does a value of an enumeration all of whose words do. */
    private static boolean alwaysFits(Goal goal, Slot.Field field, Term value) {
        if (field.content() instanceof Slot.Scalar scalar) {
            return scalar.kind() == ScalarKind.BOOL;
        }
        return goal.heap()
                .at(
                        value,
                        Heaplet.Instance.class,
                        held -> goal.kernel()
                                .inductive(held.predicate())
                                .representation()
                                .fitsIn(field.width()),
                        goal.facts())
                .isPresent();
    }

    /** A callee takes a bare cell for a word. */
    static void requireWords(Goal goal, List<Heaplet> passed) {
        for (Heaplet heaplet : passed) {
            if (heaplet instanceof Heaplet.Cell cell
                    && goal.kernel().hasPlacements()
                    && passed.stream()
                            .noneMatch(other -> other instanceof Heaplet.Block block
                                    && block.base().equals(cell.base()))) {
                Refusal.unless(
                        slot(goal, cell.base(), cell.offset())
                                .filter(it -> it.width().isNarrow())
                                .isEmpty(),
                        () -> term(Term.address(cell.base(), cell.offset()))
                                + " is narrow, so its address cannot be passed");
            }
        }
    }

    /** What a cell that is about to change is for, if its block has a placement. */
    private static Optional<Slot> slot(Goal goal, Term base, int offset) {
        Optional<Shape> shape = goal.kernel().hasPlacements()
                ? goal.heap().block(base, goal.facts()).flatMap(Heaplet.Block::shape)
                : Optional.empty();
        if (of(goal, shape).equals(Placement.WORDS)) {
            return Optional.empty();
        }
        requireWhole(goal, shape);
        Optional<Slot> slot = goal.kernel()
                .inductive(shape.orElseThrow().layout())
                .representation()
                .blocks()
                .filter(block -> block.constructor().equals(shape.orElseThrow().constructor()))
                .flatMap(block -> block.slots().stream())
                .filter(each -> each.cell() == offset)
                .findFirst();
        Refusal.unless(slot.isPresent(), () -> term(Term.address(base, offset)) + " has no bytes in this block");
        return slot;
    }

    static void requireWhole(Goal goal, Optional<Shape> shape) {
        Refusal.unless(
                !of(goal, shape).isPartial(),
                () -> "the blocks of " + shape.orElseThrow().layout() + " can only be read");
    }

    /** A block keeps its size, and goes back to the allocator that it came from. */
    static void requireReusable(Goal goal, Heaplet.Block block, Shape shape) {
        Placement before = of(goal, block.shape());
        Placement after = of(goal, Optional.of(shape));
        requireWhole(goal, block.shape());
        requireWhole(goal, Optional.of(shape));
        Refusal.unless(
                before.size(block.shape().map(Shape::constructor).orElse(""), block.size())
                                == after.size(shape.constructor(), block.size())
                        && before.struct().isPresent() == after.struct().isPresent(),
                () -> "a block of " + shape.layout() + " has another size or another allocator");
    }

    /** That each of the variables fits its sort. */
    static List<Term> facts(Stream<Parameter> variables) {
        return variables
                .filter(each -> each.width().isNarrow())
                .map(each -> each.width().range().test(new Term.Var(each.name())))
                .toList();
    }
}
