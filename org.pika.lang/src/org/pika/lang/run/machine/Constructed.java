package org.pika.lang.run.machine;

import java.util.List;
import org.pika.lang.core.Constructor;

/** A constructor value that no layout has acted on yet. Not a record, whose {@code equals} would recurse. */
final class Constructed implements MachineValue.Data {
    private final Constructor constructor;
    private final List<MachineValue> fields;
    private final long size;

    Constructed(Constructor constructor, List<MachineValue> fields) {
        this.constructor = constructor;
        this.fields = List.copyOf(fields);
        long total = 1;
        for (MachineValue field : fields) {
            total += field instanceof MachineValue.Data data ? data.size() : 0;
        }
        this.size = total;
    }

    @Override
    public Constructor constructor() {
        return constructor;
    }

    @Override
    public MachineValue field(int index) {
        return fields.get(index);
    }

    @Override
    public long size() {
        return size;
    }
}
