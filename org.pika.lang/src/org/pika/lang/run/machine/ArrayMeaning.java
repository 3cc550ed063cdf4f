package org.pika.lang.run.machine;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Type;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.ArrayOperation;

/**
 * The operations on arrays. An array that lies in a layout stays in it, and so lays out each item that it is given.
 *
 * @param placing lays a value out in the slot of an item
 * @param space stops the machine if an array has too many items
 */
record ArrayMeaning(BiFunction<MachineValue, Slot.Field, MachineValue> placing, LongConsumer space) {
    MachineValue apply(Expr.OnArray call, List<MachineValue> operands) {
        ArrayOperation operation = call.primitive().operation();
        if (operation.arrayPosition() == operands.size()) {
            return make(call, operands);
        }
        MachineValue array = operands.get(operation.arrayPosition());
        Items items = items(array);
        for (int i = 0; i < operands.size(); i++) {
            if (operation.operands().get(i) == ArrayOperation.Part.INDEX && !has(operands.get(i), items)) {
                throw trap(call, MachineValues.show(operands.get(i)) + " " + ArrayOperation.OUT_OF_RANGE);
            }
        }
        int last = items.length() - 1;
        if (operation == ArrayOperation.POP && last < 0) {
            throw trap(call, ArrayOperation.NOTHING_TO_POP);
        }
        if (operation == ArrayOperation.RESERVE && MachineValues.word(operands.get(0)) > ArrayOperation.MOST_ITEMS) {
            throw trap(call, MachineValues.word(operands.get(0)) + " " + ArrayOperation.IMPOSSIBLE_SIZE);
        }
        int index = operands.get(0) instanceof MachineValue.Int number ? (int) number.value() : last;
        return switch (operation) {
            case SIZE -> new MachineValue.Int(items.length());
            case HAS -> new MachineValue.Bool(has(operands.get(0), items));
            case EQUAL -> new MachineValue.Bool(areEqual(items, items(operands.get(1))));
            case AT -> items.field(index);
            case PUT -> like(array, items.with(index, item(array, operands.get(1))));
            case SWAP -> like(array, swapped(items, index, (int) MachineValues.word(operands.get(1))));
            case PUSH -> like(array, items.plus(item(array, operands.get(0))));
            case GIVE -> like(array, swapped(items.plus(item(array, operands.get(1))), index, last + 1));
            case POP, TAKE ->
                MachineValue.of(
                        pair((Type.Data) call.type()),
                        List.of(
                                items.field(index),
                                like(array, items.with(index, items.field(last)).withoutLast())));
            case RESERVE -> array;
            case SLICE ->
                like(
                        array,
                        slice(call, items, MachineValues.word(operands.get(0)), MachineValues.word(operands.get(1))));
            case APPEND -> like(array, appended(array, items, items(operands.get(1))));
            case EMPTY, TEXT, FILLED, COPY, FREE, CONVERT ->
                throw new IllegalStateException(operation + " changes no array");
        };
    }

    private MachineValue make(Expr.OnArray call, List<MachineValue> operands) {
        Type.Data type = (Type.Data) call.type();
        if (operands.isEmpty()) {
            return Items.of(
                    type,
                    call.primitive()
                            .bytes()
                            .chars()
                            .mapToObj(MachineValue.Int::new)
                            .toList());
        }
        long size = MachineValues.word(operands.get(0));
        if (!ArrayOperation.isSize(size)) {
            throw trap(call, size + " " + ArrayOperation.IMPOSSIBLE_SIZE);
        }
        space.accept(size);
        return Items.filled(type, Math.toIntExact(size), operands.get(1));
    }

    private static Items items(MachineValue array) {
        return array instanceof Located.Array located ? located.items() : (Items) array;
    }

    private static boolean areEqual(Items left, Items right) {
        return left.length() == right.length()
                && IntStream.range(0, left.length())
                        .allMatch(i -> MachineValues.word(left.field(i)) == MachineValues.word(right.field(i)));
    }

    private static Items slice(Expr.OnArray call, Items items, long from, long to) {
        if (from < 0 || from > to || to > items.length()) {
            throw trap(call, ArrayOperation.NO_SLICE);
        }
        return Items.of(
                (Type.Data) call.type(),
                IntStream.range((int) from, (int) to).mapToObj(items::field).toList());
    }

    private Items appended(MachineValue array, Items items, Items more) {
        space.accept((long) items.length() + more.length());
        Items all = items;
        for (int i = 0; i < more.length(); i++) {
            all = all.plus(item(array, more.field(i)));
        }
        return all;
    }

    private static Constructor pair(Type.Data type) {
        return new Constructor(type, type.family().name(), 0, type.arguments());
    }

    private static boolean has(MachineValue index, Items items) {
        return Long.compareUnsigned(MachineValues.word(index), items.length()) < 0;
    }

    private static Items swapped(Items items, int one, int other) {
        return items.with(one, items.field(other)).with(other, items.field(one));
    }

    private MachineValue item(MachineValue array, MachineValue item) {
        return array instanceof Located located
                ? placing.apply(item, located.layout().representation().item())
                : item;
    }

    private MachineValue like(MachineValue array, Items items) {
        space.accept(items.length());
        return array instanceof Located located ? new Located.Array(located.layout(), items) : items;
    }

    private static MachineException trap(Expr.OnArray call, String message) {
        return new MachineException(MachineException.Reason.TRAP, call.position(), message);
    }
}
