package org.pika.tests.soundness;

import static org.pika.tests.soundness.Evaluator.TRAP;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.pika.lang.front.resource.Primitive;

/** The {@link Evaluator}'s meaning of the library's functions that have no equations. */
final class Primitives {
    private static final long MOST_ITEMS = 500;

    private Primitives() {}

    static Object apply(Primitive primitive, List<Object> arguments) {
        Object first = arguments.isEmpty() ? null : arguments.get(0);
        Object last = Iterables.getLast(arguments, null);
        // Only an item is stored without a look at it.
        if (first == TRAP && primitive != Primitive.PUSH || last == TRAP && primitive != Primitive.FILLED) {
            return primitive == Primitive.RESERVE ? last : TRAP;
        }
        List<Object> items = new ArrayList<>(last instanceof Node array ? array.fields() : List.of());
        int index = isIndex(first, items.size()) ? ((Long) first).intValue() : -1;
        return switch (primitive) {
            case TRAP -> TRAP;
            case FROM_INT -> (double) (Long) first;
            case SQUARE_ROOT -> Math.sqrt((Double) first);
            case MAGNITUDE -> Math.abs((Double) first);
            case FLOOR -> Math.floor((Double) first);
            case TO_BITS -> Double.doubleToLongBits((Double) first);
            case FROM_BITS -> Double.longBitsToDouble((Long) first);
            case TRUNCATE -> truncate((Double) first);
            case EMPTY -> Node.array(List.of());
            case FILLED -> (Long) first < 0 ? TRAP : Node.array(Collections.nCopies((int) affordable(first), last));
            case RESERVE -> {
                affordable(first);
                yield last;
            }
            case SIZE -> (long) items.size();
            case AT -> index < 0 ? TRAP : items.get(index);
            case PUT -> index < 0 ? TRAP : with(items, index, arguments.get(1));
            case UPDATE ->
                index < 0 ? TRAP : with(items, index, Evaluator.apply(arguments.get(1), List.of(items.get(index))));
            case SWAP ->
                index < 0 || !isIndex(arguments.get(1), items.size())
                        ? TRAP
                        : with(items, index, items.set(((Long) arguments.get(1)).intValue(), items.get(index)));
            case PUSH -> joined(items, List.of(first));
            case APPEND -> joined(((Node) first).fields(), items);
            case POP ->
                items.isEmpty()
                        ? TRAP
                        : Node.ranked(0, List.of(), List.of(items.remove(items.size() - 1), Node.array(items)));
            case SLICE ->
                isIndex(arguments.get(1), items.size() + 1L) && isIndex(first, (Long) arguments.get(1) + 1)
                        ? Node.array(items.subList(((Long) first).intValue(), ((Long) arguments.get(1)).intValue()))
                        : TRAP;
        };
    }

    static long truncate(double real) {
        return real >= -0x1p63 && real < 0x1p63 ? (long) real : 0;
    }

    private static boolean isIndex(Object value, long size) {
        return value instanceof Long number && number >= 0 && number < size;
    }

    private static long affordable(Object count) {
        if ((Long) count > MOST_ITEMS) {
            throw new Evaluator.TooLarge();
        }
        return (Long) count;
    }

    static Node with(List<Object> items, int index, Object item) {
        List<Object> changed = new ArrayList<>(items);
        changed.set(index, item);
        return Node.array(changed);
    }

    static Node joined(List<Object> items, List<Object> more) {
        return Node.array(Stream.concat(items.stream(), more.stream()).toList());
    }
}
