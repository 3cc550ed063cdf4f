package org.pika.lang.middle.ownership;

import java.util.List;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.ownership.Ghost;
import org.pika.lang.ownership.Operand;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** What a procedure has of a variable at some point. */
sealed interface Held {
    Ghost ghost();

    /** The values that it keeps alive. */
    default List<Value> contents() {
        return List.of();
    }

    default List<Variable> lenders() {
        return List.of();
    }

    /** It exists at run time, as this word or pointer. */
    sealed interface Present extends Held {
        Value word();

        /** As an operand. Only memory can be borrowed or moved. */
        default Operand as(Operand.Transfer transfer) {
            return new Operand(this instanceof Word ? Operand.Transfer.PLAIN : transfer, word(), ghost());
        }
    }

    /** A scalar, or a constructor without memory. */
    record Word(Value word, Ghost ghost, boolean wasBorrowed) implements Present {
        Word(Value word, Ghost ghost) {
            this(word, ghost, false);
        }
    }

    /** Memory of the caller's or, if it has lenders, of an item that was read from an array. It holds a reference to each lender. */
    record Borrowed(Value word, Ghost ghost, List<Variable> lenders) implements Present {
        Borrowed(Value word, Ghost ghost) {
            this(word, ghost, List.of());
        }
    }

    /** Memory of its own, all the way down. */
    record Owned(Value word, Ghost ghost, List<Value> links) implements Present {}

    /** A block of its own, whose fields are variables in their own right. */
    record Opened(Value word, Ghost ghost, List<Value> links, Variant.Block block, List<Value> contents)
            implements Present {}

    /** A constructor that is built only where it is used, when it is known under which links and in which block. */
    record Planned(Value.Use name, Operation.Construct construct) implements Held {
        @Override
        public Ghost ghost() {
            return new Ghost.Of(name);
        }

        @Override
        public List<Value> contents() {
            return construct.operands();
        }
    }

    /** A call that is made into a hole of the result, once that is built. Such calls keep the order of their ranks. */
    record Pending(Ghost ghost, Operation call, int rank) implements Held {
        @Override
        public List<Value> contents() {
            return call.operands();
        }
    }

    /** What is held of a field, under the given name, when the whole is opened. */
    static Present field(LayoutTable layouts, Layout layout, Slot.Field field, Held whole, Value.Use name) {
        Ghost ghost = new Ghost.Of(name);
        if (!layouts.hasMemory(name.variable())) {
            return new Word(name, ghost);
        }
        return whole instanceof Owned owned
                ? new Owned(
                        name, ghost, layouts.fieldLinks(layout, field.nested().orElseThrow(), owned.word, owned.links))
                : new Borrowed(name, ghost, whole.lenders());
    }
}
