package org.pika.lang.run.machine;

import java.util.List;
import java.util.function.Function;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Type;

/** What an expression evaluates to. {@link MachineValues} compares and prints values of any depth. */
public sealed interface MachineValue
        permits MachineValue.Int,
                MachineValue.Bool,
                MachineValue.Real,
                MachineValue.Data,
                MachineValue.Callback,
                MachineClosure {
    /** A 64-bit integer. */
    record Int(long value) implements MachineValue {}

    /** A Boolean. */
    record Bool(boolean value) implements MachineValue {}

    /** An IEEE double. */
    record Real(double value) implements MachineValue {}

    /** A value of a data type, whether or not it has been laid out. The fields of an array are its items. */
    sealed interface Data extends MachineValue permits Constructed, Items, Located {
        Constructor constructor();

        MachineValue field(int index);

        /** The number of constructors in it. A shared part counts each time. */
        long size();
    }

    /** A function from outside the program, such as the pointer that C passes to an export. */
    record Callback(int arity, Function<List<MachineValue>, MachineValue> body) implements MachineValue {}

    static Data of(Constructor constructor, List<MachineValue> fields) {
        return constructor.type().isArray()
                ? Items.of(constructor.type(), fields)
                : new Constructed(constructor, fields);
    }

    static Data array(Type.Data type, List<MachineValue> items) {
        return Items.of(type, items);
    }
}
