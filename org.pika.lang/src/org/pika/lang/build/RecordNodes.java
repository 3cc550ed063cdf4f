package org.pika.lang.build;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.synth.ssl.Location;

/** Lists the nodes of any tree of records, so that Pika and SSL are counted alike. */
final class RecordNodes {
    /** What annotates a node, or refers to another. */
    private static final List<Class<?>> NO_NODES =
            List.of(Position.class, Location.class, Type.class, Constructor.class);

    private final List<Record> found = new ArrayList<>();

    private RecordNodes() {}

    static List<Record> of(Object tree) {
        RecordNodes nodes = new RecordNodes();
        nodes.visit(tree);
        return nodes.found;
    }

    private void visit(Object part) {
        if (part instanceof Iterable<?> parts) {
            parts.forEach(this::visit);
        } else if (part instanceof Map<?, ?> parts) {
            parts.values().forEach(this::visit);
        } else if (part instanceof Optional<?> perhaps) {
            perhaps.ifPresent(this::visit);
        } else if (part instanceof Record node && NO_NODES.stream().noneMatch(type -> type.isInstance(node))) {
            found.add(node);
            for (RecordComponent component : node.getClass().getRecordComponents()) {
                visit(read(node, component));
            }
        }
    }

    private static Object read(Record node, RecordComponent component) {
        try {
            return component.getAccessor().invoke(node);
        } catch (ReflectiveOperationException hidden) {
            throw new IllegalStateException(hidden);
        }
    }
}
