package org.pika.lang.machine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pika.synth.ssl.ScalarKind;

/** Prints and compares values of any depth. */
public final class Values {
    private static final int ANY_LENGTH = Integer.MAX_VALUE;

    /** A value that is still to be printed, and the brackets that close after it. */
    private record Pending(Value value, int closing) {}

    private Values() {}

    /** As Pika source: {@code Cons 1 (Cons (-2) Nil)}. */
    public static String show(Value value) {
        return show(value, ANY_LENGTH);
    }

    /** As Pika source, cut with {@code ...} after about {@code length} characters. */
    public static String show(Value value, int length) {
        return showCall(head(value), fields(value), length);
    }

    public static String showCall(String function, List<Value> arguments, int length) {
        StringBuilder text = new StringBuilder(function);
        Deque<Pending> pending = new ArrayDeque<>();
        schedule(arguments, 0, pending);
        while (!pending.isEmpty()) {
            if (text.length() > length) {
                return text + " ...";
            }
            Pending next = pending.pop();
            List<Value> fields = fields(next.value());
            String head = head(next.value());
            if (fields.isEmpty()) {
                text.append(' ').append(head.startsWith("-") ? "(" + head + ")" : head);
                text.append(")".repeat(next.closing()));
            } else {
                text.append(" (").append(head);
                schedule(fields, next.closing() + 1, pending);
            }
        }
        return text.toString();
    }

    private static void schedule(List<Value> values, int closing, Deque<Pending> pending) {
        for (int i = values.size() - 1; i >= 0; i--) {
            pending.push(new Pending(values.get(i), i == values.size() - 1 ? closing : 0));
        }
    }

    private static String head(Value value) {
        if (value instanceof Value.Int number) {
            return ScalarKind.INT.show(number.value());
        }
        if (value instanceof Value.Bool bool) {
            return ScalarKind.BOOL.show(word(bool));
        }
        return value instanceof Value.Data data ? data.constructor().name() : "<function>";
    }

    /** The fields of a data value. Other values have none. */
    public static List<Value> fields(Value value) {
        if (value instanceof Value.Data data) {
            return IntStream.range(0, data.constructor().fields().size())
                    .mapToObj(data::field)
                    .toList();
        }
        return List.of();
    }

    /** Whether two values of one type, not a function type, are the same, whatever their layouts. */
    public static boolean equal(Value left, Value right) {
        return Arrays.equals(flatten(left), flatten(right));
    }

    /** The scalars and constructor indices of a value, each constructor before its fields. Functions are left out. */
    public static long[] flatten(Value value) {
        LongStream.Builder words = LongStream.builder();
        Deque<Value> pending = new ArrayDeque<>(List.of(value));
        while (!pending.isEmpty()) {
            Value next = pending.pop();
            if (next instanceof Value.Data data) {
                words.add(data.constructor().index());
                for (int i = data.constructor().fields().size() - 1; i >= 0; i--) {
                    pending.push(data.field(i));
                }
            } else if (next instanceof Value.Int || next instanceof Value.Bool) {
                words.add(word(next));
            }
        }
        return words.build().toArray();
    }

    /** The scalar that a word stands for. */
    public static Value scalar(ScalarKind kind, long word) {
        return switch (kind) {
            case INT -> new Value.Int(word);
            case BOOL -> new Value.Bool(word != 0);
        };
    }

    /** A scalar as a cell holds it. */
    public static long word(Value scalar) {
        if (scalar instanceof Value.Bool bool) {
            return bool.value() ? 1 : 0;
        }
        return ((Value.Int) scalar).value();
    }
}
