package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.ownership.Exit;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Target;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** The procedures of a layout that have no result: freeing a value, and giving it other links. */
final class LayoutWalks {
    private final ProcedureTable procedures;
    private final LayoutTable layouts;
    private final ProcedureSignature signature;
    private final Layout layout;
    private final PathState start;
    private final HeadBuilder head;
    private final Held.Present whole;

    /** A field that has memory of its own. */
    private record Child(Slot.Nested nested, Layout layout, Held.Owned held) {}

    /** What a walk does with one block. */
    private interface Visit {
        void block(PathState path, Transfers transfers, Variant.Block block, List<Child> children);
    }

    LayoutWalks(ProcedureTable procedures, ProcedureSignature signature, Layout layout) {
        this.procedures = procedures;
        this.layouts = procedures.layouts();
        this.signature = signature;
        this.layout = layout;
        this.start = new PathState(signature, layouts);
        this.head = new HeadBuilder(layouts, signature, start);
        this.whole = head.argument(layout.root());
    }

    OwnedProcedure free() {
        return walk(List.of(), (path, transfers, block, children) -> {
            List<Value> from = new ArrayList<>(List.of(whole.word()));
            children.stream().filter(child -> !child.layout.isShared()).forEach(child -> from.add(child.held.word()));
            Map<Value, Value.Use> moves = new LinkedHashMap<>();
            if (layout.isShared()) {
                from.forEach(pointer -> moves.put(pointer, path.name(((Value.Use) pointer).variable())));
                path.add(new Step.Unshare(from, List.copyOf(moves.values())));
            }
            UnaryOperator<Value> current = pointer -> moves.containsKey(pointer) ? moves.get(pointer) : pointer;
            path.add(new Step.Free(current.apply(whole.word())));
            children.forEach(child -> transfers.drop(
                    child.layout,
                    new Held.Owned(current.apply(child.held.word()), child.held.ghost(), child.held.links())));
        });
    }

    OwnedProcedure relink(List<Integer> changed) {
        Value root = whole.word();
        List<Value> links = new ArrayList<>(((Held.Owned) whole).links());
        changed.forEach(index -> links.set(index, head.link(layout.parameters().get(index))));
        return walk(links, (path, transfers, block, children) -> {
            for (Slot.Link cell : block.links()) {
                if (changed.contains(layout.parameters().indexOf(cell.parameter()))) {
                    path.store(
                            new Target.Cell(root, cell.cell()),
                            Operand.plain(LayoutTable.link(layout, cell.parameter(), root, links)));
                }
            }
            for (Child child : children) {
                transfers.relink(child.layout, child.held, layouts.fieldLinks(layout, child.nested, root, links));
            }
        });
    }

    private OwnedProcedure walk(List<Value> links, Visit visit) {
        List<Exit.Arm> arms = new ArrayList<>();
        for (Layout.Case each : layout.cases()) {
            PathState path = new PathState(start);
            List<Value.Use> fields = layouts.fields(layout, each.constructor()).stream()
                    .map(path::name)
                    .toList();
            if (each.variant() instanceof Variant.Block block) {
                List<Child> children = new ArrayList<>();
                for (int i = 0; i < fields.size(); i++) {
                    Slot.Field field = block.fields().get(i);
                    if (Held.field(layouts, layout, field, whole, fields.get(i)) instanceof Held.Owned owned) {
                        children.add(new Child(
                                field.nested().orElseThrow(),
                                layouts.of(fields.get(i).variable()),
                                owned));
                    }
                }
                // The last call becomes the loop, so it should be the one that goes on along the structure.
                children.sort(Comparator.comparing(child -> child.layout.type().equals(layout.type())));
                visit.block(path, new Transfers(procedures, path), block, children);
            }
            arms.add(new Exit.Arm(each.constructor(), fields, path.end(new Exit.Return())));
        }
        Exit match = new Exit.Match(layout, whole.as(Operand.Transfer.MOVE), arms, Optional.empty());
        return new OwnedProcedure(
                signature, head.withoutResult(links), Optional.of(start.end(match)), Optional.empty());
    }
}
