package org.pika.lang.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pika.lang.core.Type;
import org.pika.lang.machine.Value;
import org.pika.lang.machine.Values;

/** Makes failing arguments smaller for as long as they still fail. */
final class Shrinker {
    private static final int MOST_ATTEMPTS = 1000;

    private final Inputs inputs;
    private int attempts;

    Shrinker(Inputs inputs) {
        this.inputs = inputs;
    }

    List<Value> shrink(List<Value> arguments, Predicate<List<Value>> fails) {
        List<Value> smallest = arguments;
        List<Value> before;
        do {
            before = smallest;
            smallest = shrinkEach(smallest, fails);
        } while (!smallest.equals(before));
        return smallest;
    }

    private List<Value> shrinkEach(List<Value> values, Predicate<List<Value>> fails) {
        List<Value> smallest = values;
        for (int i = 0; i < values.size(); i++) {
            List<Value> others = smallest;
            int index = i;
            smallest =
                    replaced(others, i, shrinkOne(others.get(i), value -> fails.test(replaced(others, index, value))));
        }
        return smallest;
    }

    /** Gives the very same object if nothing smaller fails. */
    private Value shrinkOne(Value value, Predicate<Value> fails) {
        for (Value candidate : candidates(value)) {
            if (++attempts <= MOST_ATTEMPTS && fails.test(candidate)) {
                return shrinkOne(candidate, fails);
            }
        }
        if (value instanceof Value.Data data) {
            List<Value> fields = Values.fields(data);
            List<Value> smaller = shrinkEach(fields, changed -> fails.test(Value.of(data.constructor(), changed)));
            return smaller.equals(fields) ? value : Value.of(data.constructor(), smaller);
        }
        return value;
    }

    private List<Value> candidates(Value value) {
        if (value instanceof Value.Int number && number.value() != 0) {
            long n = number.value();
            return LongStream.of(0, n / 2, n - Long.signum(n))
                    .distinct()
                    .<Value>mapToObj(Value.Int::new)
                    .toList();
        }
        if (value instanceof Value.Data data) {
            Type type = data.constructor().type();
            return Stream.concat(Stream.of(inputs.least(type)), nearestParts(data, type))
                    .filter(part -> ((Value.Data) part).size() < data.size())
                    .toList();
        }
        return value.equals(new Value.Bool(true)) ? List.of(new Value.Bool(false)) : List.of();
    }

    private static Stream<Value> nearestParts(Value value, Type type) {
        return Values.fields(value).stream()
                .flatMap(field -> field instanceof Value.Data data
                                && data.constructor().type().equals(type)
                        ? Stream.of(field)
                        : nearestParts(field, type));
    }

    private static List<Value> replaced(List<Value> values, int index, Value value) {
        List<Value> copy = new ArrayList<>(values);
        copy.set(index, value);
        return copy;
    }
}
