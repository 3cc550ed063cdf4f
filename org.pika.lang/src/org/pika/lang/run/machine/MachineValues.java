package org.pika.lang.run.machine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pika.synth.ssl.Floats;
import org.pika.synth.ssl.ScalarKind;

/** Prints and compares values of any depth. */
public final class MachineValues {
    private static final int ANY_LENGTH = Integer.MAX_VALUE;

    /** A value that is still to be printed, and the brackets that close after it. */
    private record Pending(MachineValue value, int closing) {}

    private MachineValues() {}

    /** As Pika source: {@code Cons 1 (Cons (-2) Nil)}. */
    public static String show(MachineValue value) {
        return show(value, ANY_LENGTH);
    }

    /** As Pika source, cut with {@code ...} after about {@code length} characters. */
    public static String show(MachineValue value, int length) {
        return showCall(head(value), fields(value), length);
    }

    public static String showCall(String function, List<MachineValue> arguments, int length) {
        StringBuilder text = new StringBuilder(function);
        Deque<Pending> pending = new ArrayDeque<>();
        schedule(arguments, 0, pending);
        while (!pending.isEmpty()) {
            if (text.length() > length) {
                return text + " ...";
            }
            Pending next = pending.pop();
            List<MachineValue> fields = fields(next.value());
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

    private static void schedule(List<MachineValue> values, int closing, Deque<Pending> pending) {
        for (int i = values.size() - 1; i >= 0; i--) {
            pending.push(new Pending(values.get(i), i == values.size() - 1 ? closing : 0));
        }
    }

    private static String head(MachineValue value) {
        if (value instanceof MachineValue.Int number) {
            return ScalarKind.INT.show(number.value());
        }
        if (value instanceof MachineValue.Bool bool) {
            return ScalarKind.BOOL.show(word(bool));
        }
        if (value instanceof MachineValue.Real) {
            return ScalarKind.FLOAT.show(word(value));
        }
        return value instanceof MachineValue.Data data ? data.constructor().name() : "<function>";
    }

    /** The fields of a data value. Other values have none. */
    public static List<MachineValue> fields(MachineValue value) {
        if (value instanceof MachineValue.Data data) {
            return IntStream.range(0, data.constructor().fields().size())
                    .mapToObj(data::field)
                    .toList();
        }
        return List.of();
    }

    /** Whether two values of one type, not a function type, are the same, whatever their layouts. */
    public static boolean equal(MachineValue left, MachineValue right) {
        return Arrays.equals(flatten(left), flatten(right));
    }

    /** The scalars and constructor indices of a value, each constructor before its fields. Functions are left out. */
    public static long[] flatten(MachineValue value) {
        LongStream.Builder words = LongStream.builder();
        Deque<MachineValue> pending = new ArrayDeque<>(List.of(value));
        while (!pending.isEmpty()) {
            MachineValue next = pending.pop();
            if (next instanceof MachineValue.Data data) {
                words.add(data.constructor().index());
                for (int i = data.constructor().fields().size() - 1; i >= 0; i--) {
                    pending.push(data.field(i));
                }
            } else if (next instanceof MachineValue.Int
                    || next instanceof MachineValue.Bool
                    || next instanceof MachineValue.Real) {
                words.add(word(next));
            }
        }
        return words.build().toArray();
    }

    /** The scalar that a word stands for. */
    public static MachineValue scalar(ScalarKind kind, long word) {
        return switch (kind) {
            case INT -> new MachineValue.Int(word);
            case BOOL -> new MachineValue.Bool(word != 0);
            case FLOAT -> new MachineValue.Real(Floats.number(word));
        };
    }

    /** A scalar as a cell holds it. */
    public static long word(MachineValue scalar) {
        if (scalar instanceof MachineValue.Bool bool) {
            return bool.value() ? 1 : 0;
        }
        return scalar instanceof MachineValue.Real real
                ? Floats.bits(real.value())
                : ((MachineValue.Int) scalar).value();
    }
}
