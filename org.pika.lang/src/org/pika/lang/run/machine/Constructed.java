package org.pika.lang.run.machine;

import com.google.common.math.LongMath;
import java.util.List;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Layout;

/** A constructor value that no layout has acted on yet. Not a record, whose {@code equals} would recurse. */
final class Constructed implements MachineValue.Data {
    private final Constructor constructor;
    private final List<MachineValue> fields;
    private final long size;
    private Located.Block counted;

    Constructed(Constructor constructor, List<MachineValue> fields) {
        this.constructor = constructor;
        this.fields = List.copyOf(fields);
        long total = 1;
        for (MachineValue field : fields) {
            total = LongMath.saturatedAdd(total, field instanceof MachineValue.Data data ? data.size() : 0);
        }
        this.size = total;
    }

    /** The counted block that it was given in this layout, which all its uses share, or else itself. */
    MachineValue.Data in(Layout layout) {
        return counted != null && counted.layout() == layout ? counted : this;
    }

    void liesIn(Located.Block block) {
        counted = block;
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
