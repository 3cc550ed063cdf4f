package org.pika.lang.machine;

import java.util.List;
import org.pika.lang.core.Constructor;

/** A constructor value that no layout has acted on yet. Not a record, whose {@code equals} would recurse. */
final class Constructed implements Value.Data {
    private final Constructor constructor;
    private final List<Value> fields;
    private final long size;

    Constructed(Constructor constructor, List<Value> fields) {
        this.constructor = constructor;
        this.fields = List.copyOf(fields);
        long total = 1;
        for (Value field : fields) {
            total += field instanceof Value.Data data ? data.size() : 0;
        }
        this.size = total;
    }

    @Override
    public Constructor constructor() {
        return constructor;
    }

    @Override
    public Value field(int index) {
        return fields.get(index);
    }

    @Override
    public long size() {
        return size;
    }
}
