package org.pika.lang.ownership;

import java.util.List;
import org.pika.lang.core.Layout;
import org.pika.lang.flat.Operation;
import org.pika.lang.flat.Value;
import org.pika.synth.ssl.Term;

/** What a procedure has of a variable at some point. */
sealed interface Held {
    /** The ghost term for the variable's value. */
    Term value();

    /** The values that it keeps alive. */
    default List<Value> contents() {
        return List.of();
    }

    /** It exists at run time, as this word or pointer. */
    sealed interface Present extends Held {
        Term word();
    }

    /** A scalar, or a constructor without memory. */
    record Word(Term word, Term value) implements Present {}

    /** Memory of the caller's. */
    record Borrowed(Term word, Term value) implements Present {}

    /** Memory of its own, all the way down. */
    record Owned(Term word, Term value, List<Term> links) implements Present {}

    /** A block of its own, whose fields are variables in their own right. */
    record Opened(Term word, Term value, List<Term> links, Layout.Block block, List<Value> contents)
            implements Present {}

    /** A constructor that is built only where it is used, when it is known under which links and in which block. */
    record Planned(Term value, Operation.Construct construct) implements Held {
        @Override
        public List<Value> contents() {
            return construct.operands();
        }
    }

    /** A call that is made into a hole of the result, once that is built. Such calls keep the order of their ranks. */
    record Pending(Term value, Operation call, int rank) implements Held {
        @Override
        public List<Value> contents() {
            return call.operands();
        }
    }
}
