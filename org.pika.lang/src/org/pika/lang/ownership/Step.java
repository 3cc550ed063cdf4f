package org.pika.lang.ownership;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Layout;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.Value;
import org.pika.synth.ssl.Shape;

/** One instruction of a {@link Sequence}. */
public sealed interface Step {
    void accept(Visitor visitor);

    /** What a pass does with each kind of step. */
    interface Visitor {
        void compute(Compute step);

        void describe(Describe step);

        void yields(Yield step);

        void allocate(Allocate step);

        void reuse(Reuse step);

        void fit(Fit step);

        void store(Store step);

        void spill(Spill step);

        void close(Close step);

        void copy(Copy step);

        void relink(Relink step);

        void call(Call step);

        void unshare(Unshare step);

        void drop(Drop step);

        void free(Free step);
    }

    /**
     * Why a value is copied.
     *
     * @param isReadOnly whether it is borrowed; otherwise it is needed again
     * @param recipient what gets the copy, in the user's words
     */
    record Cause(Position position, boolean isReadOnly, String recipient) {}

    /** A step that runs a procedure. */
    sealed interface Calling extends Step {
        ProcedureSignature callee();

        List<Operand> operands();
    }

    /** A step that runs one of a layout's own procedures on a value. */
    sealed interface Walk extends Calling {
        Operand value();

        @Override
        default List<Operand> operands() {
            return List.of(value());
        }
    }

    /** Names a scalar. */
    record Compute(Value.Use variable, Value value) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.compute(this);
        }
    }

    /** Names the value of a constructor, whose block may be made much later. */
    record Describe(Value.Use variable, Constructor constructor, List<Ghost> fields) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.describe(this);
        }
    }

    /** Says what the result is. Other steps put it into its cell. */
    record Yield(Ghost value) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.yields(this);
        }
    }

    /** Makes a block. */
    record Allocate(Value block, Shape shape) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.allocate(this);
        }
    }

    /** Takes a block whose fields have gone elsewhere for another constructor. */
    record Reuse(Value block, Shape before, Shape shape, Position position) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.reuse(this);
        }
    }

    /** Traps unless a number fits the narrow place that the next store or call puts it in. */
    record Fit(Value value, NarrowPlace place, Position position) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.fit(this);
        }
    }

    /** Writes a cell. */
    record Store(Target target, Operand operand) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.store(this);
        }
    }

    /** Puts a scalar into a temporary cell, to be passed by address. */
    record Spill(Value.Use cell, Value value) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.spill(this);
        }
    }

    /** Makes one value of a block and its fields, so that later steps need not look inside. */
    record Close(Layout layout, Operand block, List<Value> links) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.close(this);
        }
    }

    /** Makes a value that shares no memory with its source. A counted one only gains an owner. It has a cause if it is deep and the caller did not ask for it. */
    record Copy(ProcedureSignature callee, Operand value, List<Value> links, Target target, Optional<Cause> cause)
            implements Walk {
        @Override
        public void accept(Visitor visitor) {
            visitor.copy(this);
        }
    }

    /** Changes some of the links of an owned value, in place. */
    record Relink(ProcedureSignature callee, Operand value, List<Value> links) implements Walk {
        @Override
        public void accept(Visitor visitor) {
            visitor.relink(this);
        }
    }

    /** Runs a procedure, which also consumes the spare blocks. */
    record Call(
            ProcedureSignature callee,
            List<Operand> operands,
            List<Value> spares,
            List<Value> links,
            Target target,
            Ghost outcome,
            Position position)
            implements Calling {
        @Override
        public void accept(Visitor visitor) {
            visitor.call(this);
        }
    }

    /**
     * Makes an opened counted block the procedure's alone. Until then neither it nor its fields can be written or given up.
     *
     * @param from the block, and the pointers to the uncounted memory below it, which is copied with it if others hold it
     */
    record Unshare(List<Value> from, List<Value.Use> to) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.unshare(this);
        }
    }

    /** Frees a value with all that it holds. */
    record Drop(ProcedureSignature callee, Operand value) implements Walk {
        @Override
        public void accept(Visitor visitor) {
            visitor.drop(this);
        }
    }

    /** Frees one block, whose fields have gone elsewhere. */
    record Free(Value block) implements Step {
        @Override
        public void accept(Visitor visitor) {
            visitor.free(this);
        }
    }
}
