package org.pika.synth.program;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Width;

/**
 * One step of a procedure. Variables are assigned once on a path. A body is a tree: {@link If}, {@link Match} and
 * the statements that do not return come last in their list.
 */
public sealed interface Statement {
    /** {@code let name = value}. */
    record Let(String name, Term value) implements Statement {}

    /** {@code let name = *(base + offset)}. */
    record Load(String name, Term base, int offset) implements Statement {}

    /** {@code *(base + offset) = value}, where the value has been shown to fit the width. */
    record Store(Term base, int offset, Term value, Width width) implements Statement {
        public Store(Term base, int offset, Term value) {
            this(base, offset, value, Width.WORD);
        }
    }

    /** Traps unless the value fits. */
    record Fit(Heaplet.Fit test) implements Statement {}

    /** {@code let name = malloc(size)}. */
    record Alloc(String name, int size, Optional<Shape> shape) implements Statement {}

    /** From here on the block has another shape. If its layout changes too, no cell is read before it is written. */
    record Reshape(Term base, Shape shape) implements Statement {}

    /**
     * {@code let name = unshare(base)}: a counted block with the same cells and no other owner. It is the same block if that
     * had none; otherwise its counted fields gain an owner, and its other fields are copied.
     *
     * @param opened the shapes of the uncounted blocks below it that are open, by their new names
     */
    record Unshare(String name, Term base, Shape shape, Map<String, Shape> opened) implements Statement {}

    /** {@code free(base)}. */
    record Free(Term base, int size) implements Statement {}

    /** A cell that lives until its {@link FreeTemp}. */
    record AllocTemp(String name) implements Statement {}

    /** The end of a temporary cell. */
    record FreeTemp(String name) implements Statement {}

    /** A call. The address of a cell is passed as {@link Term#address}. */
    record Call(String callee, List<Term> arguments) implements Statement {}

    /** A two-way test. */
    record If(Term condition, List<Statement> yes, List<Statement> no) implements Statement {}

    /**
     * A choice among the clauses of a predicate whose first argument is {@code subject}. The arms' tests exclude one
     * another, and without {@code otherwise} one of them holds.
     */
    record Match(String predicate, Term subject, List<Arm> arms, Optional<List<Statement>> otherwise)
            implements Statement {}

    /** Taken when the selector holds and then the subject's cells hold the tags. */
    record Arm(int clause, Term selector, List<Tag> tags, List<Statement> body) {}

    /** A literal in a cell. */
    record Tag(int offset, long value) {}

    /** Prints the location, any culprit and the cause, and aborts. */
    record Trap(String cause, String location, Optional<Term> culprit) implements Statement {}

    /** A branch that is proved never to run. */
    record Unreachable() implements Statement {}
}
