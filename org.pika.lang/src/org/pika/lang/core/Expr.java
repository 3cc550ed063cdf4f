package org.pika.lang.core;

import java.util.ArrayList;
import java.util.List;

/** A typed expression. Locals keep their source names and may shadow; {@code addr} and parentheses are gone. */
public sealed interface Expr {
    Type type();

    Position position();

    /** The direct subexpressions. */
    default List<Expr> parts() {
        List<Expr> parts = new ArrayList<>();
        if (this instanceof Apply apply) {
            parts.add(apply.function);
            parts.addAll(apply.arguments);
        } else if (this instanceof Lower lower) {
            parts.add(lower.value);
        } else if (this instanceof Lambda lambda) {
            parts.add(lambda.body);
        } else if (this instanceof Let let) {
            parts.addAll(List.of(let.value, let.body));
        } else if (this instanceof If test) {
            parts.addAll(List.of(test.condition, test.yes, test.no));
        } else if (this instanceof Case choice) {
            parts.add(choice.subject);
            choice.arms.forEach(arm -> parts.add(arm.body));
        } else if (this instanceof Not not) {
            parts.add(not.operand);
        } else if (this instanceof Binary binary) {
            parts.addAll(List.of(binary.left, binary.right));
        }
        return parts;
    }

    /** An integer literal; a negated literal is one too. */
    record IntValue(long value, Position position) implements Expr {
        @Override
        public Type type() {
            return Type.Scalar.INT;
        }
    }

    /** A Boolean literal. */
    record BoolValue(boolean value, Position position) implements Expr {
        @Override
        public Type type() {
            return Type.Scalar.BOOL;
        }
    }

    /** A variable bound by a pattern, a {@code let} or a lambda. */
    record Local(String name, Type type, Position position) implements Expr {}

    /** A top-level function, by its {@link Function#name()}. One without parameters is called by naming it. */
    record Global(String name, Type type, Position position) implements Expr {}

    /** A constructor: a value if it has no fields, and otherwise a function. */
    record Construct(Constructor constructor, Type type, Position position) implements Expr {}

    /** A function and one or more arguments, perhaps fewer than it takes. */
    record Apply(Expr function, List<Expr> arguments, Type type, Position position) implements Expr {}

    /**
     * A value in a stated form: {@code lower L e}, or the function in an {@code instantiate}, whose form is an
     * arrow over all its parameters. In an {@code instantiate} a layout without a mode is read-only.
     */
    record Lower(Form form, Expr value, Position position) implements Expr {
        @Override
        public Type type() {
            return form.type();
        }
    }

    /** A lambda. Its type has at least as many parameters as it names. */
    record Lambda(List<String> parameters, Expr body, Type.Arrow type, Position position) implements Expr {}

    /** {@code let name := value in body}. */
    record Let(String name, Expr value, Expr body, Type type, Position position) implements Expr {}

    /** {@code if condition then yes else no}. */
    record If(Expr condition, Expr yes, Expr no, Type type, Position position) implements Expr {}

    /** {@code case subject of { arms }}. */
    record Case(Expr subject, List<Arm> arms, Type type, Position position) implements Expr {}

    /** One arm of a {@link Case}. */
    record Arm(Pattern pattern, Expr body) {}

    /** {@code not operand}. */
    record Not(Expr operand, Position position) implements Expr {
        @Override
        public Type type() {
            return Type.Scalar.BOOL;
        }
    }

    /** A binary operation. */
    record Binary(Operator operator, Expr left, Expr right, Position position) implements Expr {
        @Override
        public Type type() {
            return operator.resultType();
        }
    }
}
