package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Layout;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.ownership.BlockChoice.Site;
import org.pika.lang.ownership.Ghost;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.Operand.Transfer;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Target;
import org.pika.synth.representation.Slot;

/** Moves, copies, lends and frees values on one path. Each of these uses up one reference, except lending. */
final class Transfers {
    /** Each loan of an open value is checked down to its closed parts, so past this depth it is closed by copying. */
    private static final int DEEPEST_SHELL = 16;

    private final ProcedureTable procedures;
    private final LayoutTable layouts;

    private final PathState path;
    private final BlockChoice blocks;
    private final List<Hole> holes = new ArrayList<>();

    /** A cell of the result that a pending call is to fill, and what the cell holds until then. */
    record Hole(Variable variable, Held.Pending pending, List<Value> links, Target cell, Optional<Value> content) {}

    Transfers(ProcedureTable procedures, PathState path) {
        this.procedures = procedures;
        this.layouts = procedures.layouts();

        this.path = path;
        this.blocks = new BlockChoice(layouts, path);
    }

    List<Hole> holes() {
        return holes.stream()
                .sorted(Comparator.comparingInt(hole -> hole.pending.rank()))
                .toList();
    }

    /** Gives up a reference. With the last one, an opened block becomes spare and other memory is freed. */
    void release(Variable variable) {
        path.count(variable, -1);
        if (path.references(variable) > 0) {
            return;
        }
        if (isOpenedAndCounted(variable)) {
            releaseCounted(variable);
            return;
        }
        Held last = path.forget(variable);
        if (last instanceof Held.Owned owned) {
            drop(layouts.of(variable), owned);
        } else if (last instanceof Held.Opened opened) {
            blocks.vacate(layouts.of(variable), opened);
        }
        Value.dataIn(last.contents()).forEach(this::release);
        last.lenders().forEach(this::release);
    }

    boolean isOpenedAndCounted(Variable variable) {
        return path.held(variable) instanceof Held.Opened
                && layouts.of(variable).isShared();
    }

    /** A counted value is taken apart only if a field or the block is wanted, since that may take a copy of the block. */
    private void releaseCounted(Variable variable) {
        Layout layout = layouts.of(variable);
        if (!path.wantsSpares(layout) && path.held(variable).contents().stream().allMatch(path::isIntact)) {
            drop(layout, (Held.Present) path.held(variable));
            forgetWithFields(variable);
            return;
        }
        Unsharing.unshare(procedures, path, variable, this::rebuildShell);
        Held.Opened own = (Held.Opened) path.forget(variable);
        if (path.wantsSpares(layout)) {
            blocks.vacate(layout, own);
        } else {
            path.add(new Step.Free(own.word()));
        }
        Value.dataIn(own.contents()).forEach(this::release);
    }

    /** A field that is only a word outlives its block. */
    private void forgetWithFields(Variable variable) {
        if (path.held(variable) instanceof Held.Word) {
            release(variable);
            return;
        }
        path.count(variable, -path.references(variable));
        if (path.held(variable) != null) {
            Value.dataIn(path.forget(variable).contents()).forEach(this::forgetWithFields);
        }
    }

    void drop(Layout layout, Held.Present value) {
        path.add(new Step.Drop(procedures.free(layout), value.as(Transfer.MOVE)));
    }

    /** Puts a value, with memory of its own and under these links, into a cell. */
    void deliver(Value.Use use, List<Value> links, Target cell, Optional<Value> content, String recipient) {
        if (path.held(use.variable()) instanceof Held.Pending pending) {
            holes.add(new Hole(use.variable(), pending, links, cell, content));
        } else if (mustCopy(use.variable())) {
            copy(use, links, cell, recipient);
        } else {
            path.store(cell, move(use, links));
        }
    }

    /** The value, with memory of its own and under these links. */
    Operand take(Value.Use use, List<Value> links, String recipient) {
        if (!mustCopy(use.variable())) {
            return move(use, links);
        }
        Ghost ghost = path.ghost(use);
        Value.Use name =
                path.name(use.variable().name() + "Copy", use.variable().form());
        copy(use, links, new Target.Fresh(name), recipient);
        return new Operand(Transfer.MOVE, name, ghost);
    }

    /** The links under which a value is cheapest to take, when any will do. */
    List<Value> easiestLinks(Value.Use use) {
        Held held = path.held(use.variable());
        if (held instanceof Held.Owned owned && path.isMovable(use)) {
            return owned.links();
        }
        return held instanceof Held.Opened opened && path.isMovable(use)
                ? opened.links()
                : LayoutTable.nullLinks(layouts.of(use.variable()));
    }

    /** A counted block is not written to give it other fields, so if one of those is still wanted it gains an owner. */
    private boolean mustCopy(Variable variable) {
        Held held = path.held(variable);
        return held instanceof Held.Borrowed
                || !(held instanceof Held.Word) && path.references(variable) > 1
                || isOpenedAndCounted(variable) && !held.contents().stream().allMatch(path::isIntact);
    }

    private void copy(Value.Use use, List<Value> links, Target cell, String recipient) {
        PartialStructs.requireWhole(layouts, layouts.of(use.variable()), "copied", use.position());
        Held.Present source = (Held.Present) path.held(use.variable());
        Step.Cause cause = new Step.Cause(use.position(), source instanceof Held.Borrowed, recipient);
        path.add(new Step.Copy(
                procedures.copy(layouts.of(use.variable())),
                source.as(Transfer.BORROW),
                links,
                cell,
                layouts.isFreeToCopy(layouts.of(use.variable())) ? Optional.empty() : Optional.of(cause)));
        release(use.variable());
    }

    private Operand move(Value.Use use, List<Value> links) {
        Variable variable = use.variable();
        Layout layout = layouts.of(variable);
        Held held = path.held(variable);
        if (held instanceof Held.Word word) {
            return word.as(Transfer.PLAIN);
        }
        if (held instanceof Held.Owned owned) {
            relink(layout, owned, links);
        } else if (held instanceof Held.Opened opened && !(opened.links().equals(links) && path.isIntact(use))) {
            List<Value> fields = opened.contents().stream()
                    .map(field -> field.at(use.position()))
                    .toList();
            Site site = blocks.rewriting(variable, opened, links);
            // Forgotten first: a field that is copied in may then be unshared, which would mend this cell to point at
            // it.
            path.forget(variable);
            fill(site, fields, use.position());
            return new Operand(Transfer.MOVE, site.base(), opened.ghost());
        } else if (held instanceof Held.Planned planned) {
            path.forget(variable);
            Site site = blocks.site(variable, planned, links);
            fill(site, planned.contents(), planned.construct().position());
            return new Operand(Transfer.MOVE, site.base(), planned.ghost());
        }
        return ((Held.Present) path.forget(variable)).as(Transfer.MOVE);
    }

    /** Changes the links that differ, and no others, so that the change goes only as deep as they flow. */
    void relink(Layout layout, Held.Owned owned, List<Value> links) {
        List<Integer> changed = new ArrayList<>();

        for (int i = 0; i < links.size(); i++) {
            if (!links.get(i).equals(owned.links().get(i))) {
                changed.add(i);
            }
        }
        if (!changed.isEmpty()) {
            path.add(new Step.Relink(
                    procedures.relink(layout, changed),
                    owned.as(Transfer.MOVE),
                    changed.stream().map(links::get).toList()));
        }
    }

    private void fill(Site site, List<Value> fields, Position position) {
        Value base = site.base();
        writeScalars(site, fields, position);
        for (int i = 0; i < fields.size(); i++) {
            Slot.Field field = site.block().fields().get(i);
            if (field.nested().isPresent()) {
                deliver(
                        (Value.Use) fields.get(i),
                        layouts.fieldLinks(site.layout(), field.nested().get(), base, site.links()),
                        new Target.Cell(base, field.cell()),
                        Optional.ofNullable(site.cells().get(field.cell())),
                        "the `" + site.block().constructor() + "`");
            }
        }
    }

    private void writeScalars(Site site, List<Value> fields, Position position) {
        Map<Integer, Value> cells = LayoutTable.fixedCells(site.layout(), site.block(), site.base(), site.links());
        for (int i = 0; i < fields.size(); i++) {
            if (!fields.get(i).isData()) {
                cells.put(site.block().fields().get(i).cell(), path.scalar(fields.get(i)));
            }
        }
        cells.forEach((offset, content) -> {
            int index = site.block().fieldAt(offset);
            if (index >= 0 && site.block().fields().get(index).needsTest()) {
                path.fit(
                        content,
                        NarrowPlace.ofField(
                                site.block().fields().get(index), site.layout().constructor(site.block())),
                        position);
            }
            path.store(new Target.Cell(site.base(), offset), Operand.plain(content));
        });
    }

    /** Builds a planned constructor now. If it owns all its fields it is closed, so later calls need not look inside. */
    void build(Value.Use use) {
        Layout layout = layouts.of(use.variable());
        if (!layout.isShared() && !path.isMovable(use) && !path.isDeeperThan(use, DEEPEST_SHELL)) {
            lend(use);
            return;
        }
        List<Value> links = LayoutTable.nullLinks(layout);
        holdClosed(use.variable(), move(use, links), links);
    }

    private void holdClosed(Variable variable, Operand block, List<Value> links) {
        path.add(new Step.Close(layouts.of(variable), block, links));
        path.hold(variable, new Held.Owned(block.word(), block.ghost(), links));
    }

    /**
     * The value, to be read. A planned constructor gets a block that points at its fields as
     * they are, so nothing is copied only to be inspected.
     */
    Operand lend(Value.Use use) {
        if (path.held(use.variable()) instanceof Held.Planned
                && layouts.of(use.variable()).isShared()) {
            // The reader may keep a counted block, so that must own its fields.
            build(use);
        } else if (path.held(use.variable()) instanceof Held.Planned planned) {
            Site site = blocks.site(use.variable(), planned, LayoutTable.nullLinks(layouts.of(use.variable())));
            pointAtFields(use.variable(), site, planned);
        }
        return ((Held.Present) path.held(use.variable())).as(Transfer.BORROW);
    }

    private void pointAtFields(Variable variable, Site site, Held value) {
        writeScalars(
                site,
                value.contents(),
                value instanceof Held.Planned planned
                        ? planned.construct().position()
                        : site.layout().position());
        List<Value> fields = new ArrayList<>(value.contents());
        for (int i = 0; i < fields.size(); i++) {
            Slot.Field field = site.block().fields().get(i);
            if (field.nested().isPresent()) {
                List<Value> links =
                        layouts.fieldLinks(site.layout(), field.nested().get(), site.base(), site.links());
                Value.Use linked = under(
                        (Value.Use) fields.get(i), links, "the `" + site.block().constructor() + "`");
                fields.set(i, linked);
                path.store(new Target.Cell(site.base(), field.cell()), lend(linked));
            }
        }
        path.hold(variable, new Held.Opened(site.base(), value.ghost(), site.links(), site.block(), fields));
    }

    private void rebuildShell(Variable variable) {
        Held.Opened shell = (Held.Opened) path.held(variable);
        pointAtFields(variable, blocks.rewriting(variable, shell, shell.links()), shell);
    }

    /** The value under exactly these links. If it has others, it is taken, and its reference passes to the outcome. */
    Value.Use under(Value.Use use, List<Value> links, String recipient) {
        Held held = path.held(use.variable());
        if (links.isEmpty()
                || held instanceof Held.Word
                || held instanceof Held.Owned owned && owned.links().equals(links)) {
            return use;
        }
        Variable taken = use.variable().fresh();
        boolean isFilledHere =
                (held instanceof Held.Planned || held instanceof Held.Opened) && !mustCopy(use.variable());
        Operand block = take(use, links, recipient);
        if (isFilledHere) {
            // It may have got a new counted block, which cannot be lent while that is open.
            holdClosed(taken, block, links);
        } else {
            path.hold(taken, new Held.Owned(block.word(), held.ghost(), links));
        }
        path.count(taken, 1);
        return new Value.Use(taken, use.position());
    }
}
