package org.pika.lang.run.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pika.lang.core.Type;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;

/** Makes failing arguments smaller for as long as they still fail. */
final class Shrinker {
    private static final int MOST_ATTEMPTS = 1000;

    private final RandomInputs inputs;
    private int attempts;

    Shrinker(RandomInputs inputs) {
        this.inputs = inputs;
    }

    List<MachineValue> shrink(List<MachineValue> arguments, Predicate<List<MachineValue>> fails) {
        List<MachineValue> smallest = arguments;
        List<MachineValue> before;
        do {
            before = smallest;
            smallest = shrinkEach(smallest, fails);
        } while (!smallest.equals(before));
        return smallest;
    }

    private List<MachineValue> shrinkEach(List<MachineValue> values, Predicate<List<MachineValue>> fails) {
        List<MachineValue> smallest = values;
        for (int i = 0; i < values.size(); i++) {
            List<MachineValue> others = smallest;
            int index = i;
            smallest =
                    replaced(others, i, shrinkOne(others.get(i), value -> fails.test(replaced(others, index, value))));
        }
        return smallest;
    }

    /** Gives the very same object if nothing smaller fails. */
    private MachineValue shrinkOne(MachineValue value, Predicate<MachineValue> fails) {
        for (MachineValue candidate : candidates(value)) {
            if (++attempts <= MOST_ATTEMPTS && fails.test(candidate)) {
                return shrinkOne(candidate, fails);
            }
        }
        if (value instanceof MachineValue.Data data) {
            List<MachineValue> fields = MachineValues.fields(data);
            List<MachineValue> smaller =
                    shrinkEach(fields, changed -> fails.test(MachineValue.of(data.constructor(), changed)));
            return smaller.equals(fields) ? value : MachineValue.of(data.constructor(), smaller);
        }
        return value;
    }

    private List<MachineValue> candidates(MachineValue value) {
        if (value instanceof MachineValue.Int number && number.value() != 0) {
            long n = number.value();
            return LongStream.of(0, n / 2, n - Long.signum(n))
                    .distinct()
                    .<MachineValue>mapToObj(MachineValue.Int::new)
                    .toList();
        }
        if (value instanceof MachineValue.Real real && real.value() != 0) {
            return DoubleStream.of(0, Math.rint(real.value()))
                    .<MachineValue>mapToObj(MachineValue.Real::new)
                    .filter(other -> !other.equals(real))
                    .toList();
        }
        if (value instanceof MachineValue.Data data) {
            Type type = data.constructor().type();
            return Stream.of(Stream.of(inputs.least(type)), shorter(data), nearestParts(data, type))
                    .flatMap(parts -> parts)
                    .filter(part -> ((MachineValue.Data) part).size() < data.size())
                    .toList();
        }
        return value.equals(new MachineValue.Bool(true)) ? List.of(new MachineValue.Bool(false)) : List.of();
    }

    /** An array's halves, and it without either end. */
    private static Stream<MachineValue> shorter(MachineValue.Data value) {
        Type.Data type = value.constructor().type();
        List<MachineValue> items = MachineValues.fields(value);
        int size = items.size();
        return !type.isArray() || size < 2
                ? Stream.empty()
                : Stream.of(
                                items.subList(0, size / 2),
                                items.subList(size / 2, size),
                                items.subList(1, size),
                                items.subList(0, size - 1))
                        .map(part -> MachineValue.array(type, part));
    }

    private static Stream<MachineValue> nearestParts(MachineValue value, Type type) {
        return MachineValues.fields(value).stream()
                .flatMap(field -> field instanceof MachineValue.Data data
                                && data.constructor().type().equals(type)
                        ? Stream.of(field)
                        : nearestParts(field, type));
    }

    private static List<MachineValue> replaced(List<MachineValue> values, int index, MachineValue value) {
        List<MachineValue> copy = new ArrayList<>(values);
        copy.set(index, value);
        return copy;
    }
}
