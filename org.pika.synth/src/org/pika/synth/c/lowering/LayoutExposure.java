package org.pika.synth.c.lowering;

import com.google.common.collect.ImmutableSet;
import com.google.common.graph.Traverser;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.synth.c.names.CNames;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Storage;
import org.pika.synth.text.PlacementText;

/** Decides where each layout's C type is declared. C sees an implicit one only if it can come by a value of it. */
final class LayoutExposure {
    private final SslFile file;
    private final Map<String, Representation> layouts;
    private final Set<String> exposed;

    LayoutExposure(SslFile file, Map<String, Representation> layouts) {
        this.file = file;
        this.layouts = layouts;
        Set<String> roots = new HashSet<>(layouts.keySet());
        roots.removeIf(name -> layouts.get(name).isImplicit());
        for (Specification each : file.specifications().values()) {
            if (each.isSupplied() || each.is(Specification.Modifier.EXPORT)) {
                Stream.of(each.pre(), each.post())
                        .flatMap(side -> side.heap().stream())
                        .flatMap(LayoutExposure::layoutOf)
                        .forEach(roots::add);
            }
        }
        exposed = reachedFrom(roots);
    }

    CLayout.Home home(String layout) {
        if (layouts.get(layout).isImplicit()) {
            return exposed.contains(layout) ? CLayout.Home.EVERY_HEADER : CLayout.Home.SOURCE;
        }
        return file.predicates().get(layout).kind() == Predicate.Kind.EXTERN_LAYOUT
                ? CLayout.Home.IMPORTED_HEADER
                : CLayout.Home.HEADER;
    }

    /** Stands for a layout's structure, down to the leaves. Files agree on it just if they can exchange values. */
    String digest(String layout) {
        StringBuilder text = new StringBuilder();
        for (String name : reachedFrom(List.of(layout))) {
            text.append(name)
                    .append(
                            layouts.get(name).storage() == Storage.CELLS
                                    ? ""
                                    : " " + layouts.get(name).storage().keyword());
            for (Variant variant : layouts.get(name).variants()) {
                text.append('|').append(variant.constructor());
                if (variant instanceof Variant.Block block) {
                    text.append(block.bytes());
                    block.tags().forEach(tag -> text.append(" " + tag.cell() + "=" + tag.value()));
                    block.links().forEach(link -> text.append(" " + link.cell() + "^" + link.parameter()));
                    block.fields().forEach(field -> text.append(" " + field.cell() + field.name() + ":" + type(field)));
                } else {
                    text.append(((Variant.Immediate) variant).word());
                }
            }
            text.append(PlacementText.print(layouts.get(name).placement())).append(';');
        }
        return CNames.digest(text.toString());
    }

    private static String type(Slot.Field field) {
        return field.nested()
                .map(inner -> inner.layout() + inner.arguments())
                .orElseGet(() -> ((Slot.Scalar) field.content()).kind().inSsl());
    }

    Set<String> reachedFrom(Iterable<String> roots) {
        return ImmutableSet.copyOf(Traverser.<String>forGraph(name -> CLayouts.nested(layouts.get(name))
                        .map(Slot.Nested::layout)
                        .toList())
                .breadthFirst(roots));
    }

    private static Stream<String> layoutOf(Heaplet heaplet) {
        if (heaplet instanceof Heaplet.Block block) {
            return block.shape().map(Shape::layout).stream();
        }
        return heaplet instanceof Heaplet.Instance instance ? Stream.of(instance.predicate()) : Stream.empty();
    }
}
