package org.pika.lang.run.machine;

import com.google.common.base.Suppliers;
import java.util.Map;
import java.util.function.Supplier;
import org.pika.lang.core.Layout;
import org.pika.lang.core.LayoutFamily;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.layouts.LayoutCatalogue;

/** The layouts that the machine places values in. It infers none: what is left open takes its type's first family. */
final class MachineLayouts {
    private final Program program;
    private final Supplier<LayoutCatalogue> catalogue;

    MachineLayouts(Program program) {
        this.program = program;
        this.catalogue = Suppliers.memoize(() -> LayoutCatalogue.of(program));
    }

    Layout named(String name) {
        Layout stated = program.layouts().get(name);
        return stated != null ? stated : catalogue.get().named(name);
    }

    /** The name of a layout of which this much is known. */
    String complete(LayoutTerm known, Type.Data type) {
        return catalogue.get().name((LayoutTerm.Applied) completed(known, type), type);
    }

    Map<String, Layout> all() {
        return catalogue.get().all();
    }

    private LayoutTerm completed(LayoutTerm known, Type type) {
        if (!(type instanceof Type.Data data)) {
            return known instanceof LayoutTerm.Scalar ? known : LayoutTerm.whole((Type.Scalar) type);
        }
        LayoutFamily family = known instanceof LayoutTerm.Applied applied
                ? program.families().get(applied.family())
                : program.families().values().stream()
                        .filter(each -> each.laysOut(data))
                        .findFirst()
                        .orElseThrow();
        return family.at(known, data, this::completed);
    }
}
