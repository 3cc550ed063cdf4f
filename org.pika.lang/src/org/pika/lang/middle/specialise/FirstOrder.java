package org.pika.lang.middle.specialise;

import java.util.List;
import java.util.Map;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Function;
import org.pika.lang.core.Program;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.Origin;

/**
 * A core program without function values. Every equation names all parameters, no local shadows another, and every
 * call has the form {@code Apply(Lower(forms, Global), arguments)}.
 */
public record FirstOrder(
        Program source,
        List<Instance> instances,
        Map<String, Foreign> foreign,
        List<EntryPoint> entries,
        Provenance provenance) {
    /** Separates a local's source name from the number that makes it unique. */
    static final char SERIAL = Expr.Local.SERIAL;

    /** One specialisation. */
    public record Instance(Function function, Origin origin) {}

    /** A local's name in the source. */
    public static String sourceName(String local) {
        return local.substring(0, local.indexOf(SERIAL));
    }

    public List<Function> functions() {
        return instances.stream().map(Instance::function).toList();
    }
}
