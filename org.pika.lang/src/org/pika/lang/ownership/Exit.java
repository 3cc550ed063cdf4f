package org.pika.lang.ownership;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.Value;

/** How a {@link Sequence} ends. */
public sealed interface Exit {
    void accept(Visitor visitor);

    /** The branches, in order. */
    default List<Sequence> next() {
        return List.of();
    }

    /** What a pass does with each kind of exit. */
    interface Visitor {
        void returns(Return exit);

        void test(If exit);

        void match(Match exit);

        void trap(Trap exit);
    }

    /** One constructor of a {@link Match}. */
    record Arm(Constructor constructor, List<Value.Use> fields, Sequence body) {}

    /** The end of a path. Whatever the procedure still owned is in its result. */
    record Return() implements Exit {
        @Override
        public void accept(Visitor visitor) {
            visitor.returns(this);
        }
    }

    /** A two-way test. */
    record If(Value condition, Sequence yes, Sequence no) implements Exit {
        @Override
        public void accept(Visitor visitor) {
            visitor.test(this);
        }

        @Override
        public List<Sequence> next() {
            return List.of(yes, no);
        }
    }

    /** A choice by constructor. An arm opens a moved subject into its block and its fields, and borrows the fields of a borrowed one. */
    record Match(Layout layout, Operand subject, List<Arm> arms, Optional<Sequence> otherwise) implements Exit {
        @Override
        public void accept(Visitor visitor) {
            visitor.match(this);
        }

        @Override
        public List<Sequence> next() {
            return Stream.concat(arms.stream().map(Arm::body), otherwise.stream())
                    .toList();
        }
    }

    /** There is no result. */
    record Trap(String cause, Position position, Optional<Value> culprit) implements Exit {
        @Override
        public void accept(Visitor visitor) {
            visitor.trap(this);
        }
    }
}
