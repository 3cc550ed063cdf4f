package org.pika.lang.run.machine;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pika.synth.ssl.Floats;
import org.pika.synth.ssl.ScalarKind;

/** Prints and compares values of any depth. */
public final class MachineValues {
    private static final int ANY_LENGTH = Integer.MAX_VALUE;

    /** Text that is still to be printed, and then a value if there is one. An operand stands beside others. */
    private record Pending(String text, Optional<MachineValue> value, boolean isOperand) {
        Pending(String text) {
            this(text, Optional.empty(), false);
        }
    }

    private MachineValues() {}

    /** As Pika source: {@code Cons (1, Just (-2)) Nil}. */
    public static String show(MachineValue value) {
        return show(value, ANY_LENGTH);
    }

    /** As Pika source, cut with {@code ...} after about {@code length} characters. */
    public static String show(MachineValue value, int length) {
        return print("", List.of(new Pending("", Optional.of(value), false)), length);
    }

    public static String showCall(String function, List<MachineValue> arguments, int length) {
        return print(function, operands(arguments), length);
    }

    private static String print(String start, List<Pending> pieces, int length) {
        StringBuilder text = new StringBuilder(start);
        Deque<Pending> pending = new ArrayDeque<>(pieces);
        while (!pending.isEmpty()) {
            Pending next = pending.pop();
            if (next.value().isPresent() && text.length() > length) {
                return text + "...";
            }
            text.append(next.text());
            next.value().ifPresent(value -> Lists.reverse(pieces(value, next.isOperand()))
                    .forEach(pending::push));
        }
        return text.toString();
    }

    private static List<Pending> pieces(MachineValue value, boolean isOperand) {
        List<MachineValue> fields = fields(value);
        String head = head(value);
        if (value instanceof Located.Array array && array.isText()) {
            return List.of(new Pending(TextLiterals.quoted(fields)));
        }
        if (value instanceof MachineValue.Data data && data.constructor().type().isArray()) {
            return listed(isOperand ? "(fromList [" : "fromList [", fields, index -> "", isOperand ? "])" : "]");
        }
        if (value instanceof MachineValue.Data data && data.constructor().isTuple()) {
            return listed("(", fields, index -> "", ")");
        }
        if (value instanceof MachineValue.Data data
                && !data.constructor().labels().isEmpty()) {
            List<String> labels = data.constructor().labels();
            return listed(
                    (isOperand ? "(" : "") + head + " { ",
                    fields,
                    index -> labels.get(index) + " := ",
                    isOperand ? " })" : " }");
        }
        boolean isGrouped = isOperand && (!fields.isEmpty() || head.startsWith("-"));
        List<Pending> pieces = new ArrayList<>(List.of(new Pending(isGrouped ? "(" + head : head)));
        pieces.addAll(operands(fields));
        pieces.add(new Pending(isGrouped ? ")" : ""));
        return pieces;
    }

    private static List<Pending> operands(List<MachineValue> values) {
        return values.stream()
                .map(value -> new Pending(" ", Optional.of(value), true))
                .toList();
    }

    /** Values between brackets, with commas between them and a label before each. */
    private static List<Pending> listed(
            String open, List<MachineValue> values, IntFunction<String> label, String close) {
        List<Pending> pieces = new ArrayList<>(List.of(new Pending(open)));
        for (int i = 0; i < values.size(); i++) {
            pieces.add(new Pending((i == 0 ? "" : ", ") + label.apply(i), Optional.of(values.get(i)), false));
        }
        pieces.add(new Pending(close));
        return pieces;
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
