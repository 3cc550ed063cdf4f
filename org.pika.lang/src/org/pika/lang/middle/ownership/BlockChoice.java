package org.pika.lang.middle.ownership;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.ownership.Step;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Storage;

/** Chooses the block that a constructor is written into, and keeps the spare ones. */
record BlockChoice(LayoutTable layouts, PathState path) {
    /** A block that is being written. */
    record Site(Layout layout, Variant.Block block, Value base, Map<Integer, Value> cells, List<Value> links) {}

    /** A block whose fields have gone elsewhere is worth keeping only if it is memory. */
    void vacate(Layout layout, Held.Opened opened) {
        BlockClass.of(layout, opened.block())
                .ifPresentOrElse(
                        size -> path.spares()
                                .add(new Spare(
                                        opened.word(), shape(layout, opened.block()), size, cells(layout, opened))),
                        () -> path.add(new Step.Free(opened.word())));
    }

    /** The spare block of the right size that needs the fewest writes, or else a new one. */
    Site site(Variable variable, Held.Planned planned, List<Value> links) {
        Operation.Construct construct = planned.construct();
        Layout layout = layouts.of(variable);
        PartialStructs.requireWhole(layouts, layout, "built", construct.position());
        Variant.Block block = (Variant.Block) layout.variant(construct.constructor());
        Shape shape = new Shape(layout.name(), construct.constructor().name());
        Spare best = null;
        for (Spare spare : path.spares()) {
            if (BlockClass.of(layout, block).equals(Optional.of(spare.size()))
                    && (best == null || fit(spare, shape, block, planned) > fit(best, shape, block, planned))) {
                best = spare;
            }
        }
        if (best != null) {
            path.spares().remove(best);
            if (keepsRoot(best, layout, block, planned)) {
                path.add(new Step.Reuse(best.base(), best.shape(), shape, construct.position()));
                boolean keepsCells = best.shape().layout().equals(shape.layout());
                return new Site(layout, block, best.base(), keepsCells ? best.cells() : Map.of(), links);
            }
            // The C gives the new block this one's memory.
            path.add(new Step.Free(best.base()));
        }
        return allocate(
                layout, block, planned.name().equals(path.result()) ? path.name(variable) : planned.name(), links);
    }

    /** Where an open block gets other fields. An inline one is never written twice, so it gives way to a new one. */
    Site rewriting(Variable variable, Held.Opened opened, List<Value> links) {
        Layout layout = layouts.of(variable);
        if (layout.representation().storage() != Storage.INLINE) {
            return new Site(layout, opened.block(), opened.word(), cells(layout, opened), links);
        }
        path.add(new Step.Free(opened.word()));
        return allocate(layout, opened.block(), path.name(variable), links);
    }

    private Site allocate(Layout layout, Variant.Block block, Value name, List<Value> links) {
        path.add(new Step.Allocate(name, shape(layout, block)));
        return new Site(layout, block, name, Map.of(), links);
    }

    /** A packed root changes with its constructor and with the fields that it holds. It is then another block's. */
    private boolean keepsRoot(Spare spare, Layout layout, Variant.Block block, Held.Planned planned) {
        return !layout.representation().storage().hasCellsInRoot()
                || spare.shape().equals(shape(layout, block))
                        && IntStream.range(0, block.fields().size())
                                .filter(i -> LayoutTable.liesInRoot(layout, block, i))
                                .allMatch(i -> word(planned.contents().get(i))
                                        .filter(word -> word.equals(spare.cells()
                                                .get(block.fields().get(i).cell())))
                                        .isPresent());
    }

    private int fit(Spare spare, Shape shape, Variant.Block block, Held.Planned planned) {
        if (!spare.shape().layout().equals(shape.layout())) {
            return 0;
        }
        int unchanged = spare.shape().equals(shape) ? 2 : 1;
        for (int i = 0; i < block.fields().size(); i++) {
            Value field = planned.contents().get(i);
            Optional<Value> content =
                    Optional.ofNullable(spare.cells().get(block.fields().get(i).cell()));
            List<Value> candidates =
                    field instanceof Value.Use use && path.held(use.variable()) instanceof Held.Pending call
                            ? call.contents()
                            : List.of(field);
            if (content.isPresent() && candidates.stream().map(this::word).anyMatch(content::equals)) {
                unchanged++;
            }
        }
        return unchanged;
    }

    private Map<Integer, Value> cells(Layout layout, Held.Opened opened) {
        Map<Integer, Value> cells = LayoutTable.fixedCells(layout, opened.block(), opened.word(), opened.links());
        for (int i = 0; i < opened.contents().size(); i++) {
            cells.put(
                    opened.block().fields().get(i).cell(),
                    word(opened.contents().get(i)).orElseThrow());
        }
        return cells;
    }

    /** The word that stands for a value at run time, if it exists yet. */
    private Optional<Value> word(Value value) {
        if (value instanceof Value.Use use) {
            return path.held(use.variable()) instanceof Held.Present present
                    ? Optional.of(present.word())
                    : Optional.empty();
        }
        return Optional.of(path.scalar(value));
    }

    private static Shape shape(Layout layout, Variant variant) {
        return new Shape(layout.name(), variant.constructor());
    }
}
