package org.pika.lang.core;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pika.lang.core.Function.Guarded;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Floats;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.UnaryOp;

/** A typed expression. Locals keep their source names and may shadow; {@code addr} and parentheses are gone. */
public sealed interface Expr {
    Type type();

    Position position();

    /** The direct subexpressions. */
    default List<Expr> parts() {
        return match(
                integer -> List.of(),
                bool -> List.of(),
                local -> List.of(),
                global -> List.of(),
                construct -> List.of(),
                trap -> List.of(),
                apply -> Stream.concat(Stream.of(apply.function), apply.arguments.stream())
                        .toList(),
                lower -> List.of(lower.value),
                lambda -> List.of(lambda.body),
                let -> List.of(let.value, let.body),
                test -> List.of(test.condition, test.yes, test.no),
                choice -> Stream.concat(
                                Stream.of(choice.subject), choice.arms.stream().flatMap(Arm::parts))
                        .toList(),
                unary -> List.of(unary.operand),
                binary -> List.of(binary.left, binary.right),
                OnArray::operands);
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
    record Local(String name, Type type, Position position) implements Expr {
        /** Separates a name from a number that makes it unique. No name in the source has it. */
        public static final char SERIAL = '/';

        /** A variable for the value that a pattern at this place matches. It hides no other. */
        public static Local madeUp(String hint, Type type, Position position) {
            return new Local(hint + SERIAL + position.line() + "." + position.column(), type, position);
        }
    }

    /** A top-level function, by its name. One without parameters is called by naming it. */
    record Global(String name, Type type, Position position) implements Expr {}

    /** A constructor: a value if it has no fields, and otherwise a function. */
    record Construct(Constructor constructor, Type type, Position position) implements Expr {}

    /** Stops the program, and so stands for a value of any type. */
    record Trap(String cause, Type type, Position position) implements Expr {}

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

    /**
     * A lambda. Its type has at least as many parameters as it names.
     *
     * @param name that of a local function, by which its body may call it
     */
    record Lambda(Optional<String> name, List<String> parameters, Expr body, Type.Arrow type, Position position)
            implements Expr {
        public Lambda(List<String> parameters, Expr body, Type.Arrow type, Position position) {
            this(Optional.empty(), parameters, body, type, position);
        }
    }

    /** {@code let name := value in body}. */
    record Let(String name, Expr value, Expr body, Type type, Position position) implements Expr {}

    /** {@code if condition then yes else no}. */
    record If(Expr condition, Expr yes, Expr no, Type type, Position position) implements Expr {}

    /** {@code case subject of { arms }}. */
    record Case(Expr subject, List<Arm> arms, Type type, Position position) implements Expr {}

    /** One arm of a {@link Case}. If none of its guards holds, the next arm is tried. */
    record Arm(Pattern pattern, List<Guarded> bodies) {
        public Arm(Pattern pattern, Expr body) {
            this(pattern, List.of(Guarded.always(body)));
        }

        public Type type() {
            return bodies.get(0).body().type();
        }

        /** Its bodies, and the guards that can fail. */
        public Stream<Expr> parts() {
            return bodies.stream()
                    .flatMap(each ->
                            each.alwaysApplies() ? Stream.of(each.body()) : Stream.of(each.guard(), each.body()));
        }
    }

    /** A prefix operation. */
    record Unary(UnaryOp operator, Expr operand, Position position) implements Expr {
        @Override
        public Type type() {
            return Type.Scalar.of(operator.row().result());
        }
    }

    /** A constructor with all of its fields, of which it has some. */
    static Expr construct(Constructor constructor, List<Expr> fields, Position position) {
        Type function = new Type.Arrow(constructor.fields(), constructor.type());
        return new Apply(new Construct(constructor, function, position), fields, constructor.type(), position);
    }

    static Expr not(Expr operand, Position position) {
        return new Unary(UnaryOp.NOT, operand, position);
    }

    static Expr floating(double value, Position position) {
        return new Unary(UnaryOp.FROM_BITS, new IntValue(Floats.bits(value), position), position);
    }

    /** A binary operation. */
    record Binary(Operator operator, Expr left, Expr right, Position position) implements Expr {
        @Override
        public Type type() {
            return Type.Scalar.of(operator.result());
        }
    }

    /** An operation on an array with all its operands, or a string literal. */
    record OnArray(ArrayPrimitive primitive, List<Expr> operands, Type type, Position position) implements Expr {}

    default <T> T match(
            Function<IntValue, T> integer,
            Function<BoolValue, T> bool,
            Function<Local, T> local,
            Function<Global, T> global,
            Function<Construct, T> construct,
            Function<Trap, T> trap,
            Function<Apply, T> apply,
            Function<Lower, T> lower,
            Function<Lambda, T> lambda,
            Function<Let, T> let,
            Function<If, T> test,
            Function<Case, T> choice,
            Function<Unary, T> unary,
            Function<Binary, T> binary,
            Function<OnArray, T> onArray) {
        if (this instanceof IntValue it) {
            return integer.apply(it);
        } else if (this instanceof BoolValue it) {
            return bool.apply(it);
        } else if (this instanceof Local it) {
            return local.apply(it);
        } else if (this instanceof Global it) {
            return global.apply(it);
        } else if (this instanceof Construct it) {
            return construct.apply(it);
        } else if (this instanceof Trap it) {
            return trap.apply(it);
        } else if (this instanceof Apply it) {
            return apply.apply(it);
        } else if (this instanceof Lower it) {
            return lower.apply(it);
        } else if (this instanceof Lambda it) {
            return lambda.apply(it);
        } else if (this instanceof Let it) {
            return let.apply(it);
        } else if (this instanceof If it) {
            return test.apply(it);
        } else if (this instanceof Case it) {
            return choice.apply(it);
        } else if (this instanceof Unary it) {
            return unary.apply(it);
        } else if (this instanceof OnArray it) {
            return onArray.apply(it);
        }
        return binary.apply((Binary) this);
    }
}
