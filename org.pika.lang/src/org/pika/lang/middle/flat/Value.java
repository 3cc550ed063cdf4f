package org.pika.lang.middle.flat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pika.lang.core.Position;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.UnaryOp;

/** An operand: a variable, or arithmetic that calls nothing and cannot trap where it stands. */
public sealed interface Value {
    /** A mention of a variable. Two mentions of one variable are equal, wherever they stand. */
    record Use(Variable variable, Position position) implements Value {
        @Override
        public boolean equals(Object other) {
            return other instanceof Use use && use.variable == variable;
        }

        @Override
        public int hashCode() {
            return variable.hashCode();
        }
    }

    /** An integer. */
    record Int(long value) implements Value {}

    /** A Boolean. */
    record Bool(boolean value) implements Value {}

    /** A prefix operation. */
    record Unary(UnaryOp operator, Value operand) implements Value {}

    /** An operation. A division stands after the test of its divisor. */
    record Binary(Operator operator, Value left, Value right) implements Value {}

    /** A choice between two scalars. */
    record Select(Value condition, Value yes, Value no) implements Value {}

    static Value not(Value operand) {
        return new Unary(UnaryOp.NOT, operand);
    }

    /** A mention of each variable, all at one place. */
    static List<Value> uses(List<Variable> variables, Position position) {
        return variables.stream()
                .<Value>map(variable -> new Use(variable, position))
                .toList();
    }

    /** The data variables among some operands, once for each mention. */
    static List<Variable> dataIn(List<Value> operands) {
        List<Variable> data = new ArrayList<>(operands.size());
        for (Value operand : operands) {
            if (operand.isData()) {
                data.add(((Use) operand).variable);
            }
        }
        return data;
    }

    default List<Value> parts() {
        return match(
                use -> List.of(),
                integer -> List.of(),
                bool -> List.of(),
                unary -> List.of(unary.operand),
                binary -> List.of(binary.left, binary.right),
                select -> List.of(select.condition, select.yes, select.no));
    }

    /** Whether repeating it costs nothing. */
    default boolean isAtom() {
        return parts().isEmpty();
    }

    default boolean isData() {
        return this instanceof Use use && use.variable.isData();
    }

    default void forEachUse(Consumer<Use> action) {
        if (this instanceof Use use) {
            action.accept(use);
        }
        parts().forEach(part -> part.forEachUse(action));
    }

    default Value replace(Function<Use, Value> replacement) {
        return match(
                replacement,
                integer -> this,
                bool -> this,
                unary -> new Unary(unary.operator, unary.operand.replace(replacement)),
                binary -> new Binary(
                        binary.operator, binary.left.replace(replacement), binary.right.replace(replacement)),
                select -> new Select(
                        select.condition.replace(replacement),
                        select.yes.replace(replacement),
                        select.no.replace(replacement)));
    }

    /** The same value, mentioned at another place. */
    default Value at(Position position) {
        return this instanceof Use use ? new Use(use.variable, position) : this;
    }

    default <T> T match(
            Function<Use, T> use,
            Function<Int, T> integer,
            Function<Bool, T> bool,
            Function<Unary, T> unary,
            Function<Binary, T> binary,
            Function<Select, T> select) {
        if (this instanceof Use it) {
            return use.apply(it);
        } else if (this instanceof Int it) {
            return integer.apply(it);
        } else if (this instanceof Bool it) {
            return bool.apply(it);
        } else if (this instanceof Unary it) {
            return unary.apply(it);
        } else if (this instanceof Binary it) {
            return binary.apply(it);
        }
        return select.apply((Select) this);
    }
}
