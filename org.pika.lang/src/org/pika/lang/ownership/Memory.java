package org.pika.lang.ownership;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pika.lang.core.Layout;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.core.Position;
import org.pika.lang.flat.Operation;
import org.pika.lang.flat.Value;
import org.pika.lang.flat.Variable;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;

/** Moves, copies, lends and frees values on one path. Each of these uses up one reference, except lending. */
final class Memory {
    /** Each loan of an open value is checked down to its closed parts, so past this depth it is closed by copying. */
    private static final int DEEPEST_SHELL = 16;

    private final Procedures procedures;
    private final Layouts layouts;
    private final Signature within;
    private final PathState path;
    private final List<Hole> holes = new ArrayList<>();

    /** A cell of the result that a pending call is to fill, and what the cell holds until then. */
    record Hole(Variable variable, Held.Pending pending, List<Term> links, Term address, Optional<Term> content) {}

    /** A block that is being written. */
    private record Site(Layout layout, Layout.Block block, Spare memory, List<Term> links) {}

    Memory(Procedures procedures, Signature within, PathState path) {
        this.procedures = procedures;
        this.layouts = procedures.layouts();
        this.within = within;
        this.path = path;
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
        Held last = path.forget(variable);
        if (last instanceof Held.Owned owned) {
            callHelper(procedures.free(layouts.of(variable)), List.of(owned.word()), owned.value());
        } else if (last instanceof Held.Opened opened) {
            path.spares().add(spare(layouts.of(variable), opened));
        }
        Value.dataIn(last.contents()).forEach(this::release);
    }

    private Spare spare(Layout layout, Held.Opened opened) {
        Map<Integer, Term> cells = Layouts.fixedCells(layout, opened.block(), opened.word(), opened.links());
        for (int i = 0; i < opened.contents().size(); i++) {
            cells.put(
                    opened.block().fields().get(i).offset(),
                    word(opened.contents().get(i)).orElseThrow());
        }
        return new Spare(
                opened.word(),
                new Shape(layout.name(), opened.block().constructor().name()),
                layout.size(),
                cells);
    }

    /** The word that stands for a value at run time, if it exists yet. */
    private Optional<Term> word(Value value) {
        if (value instanceof Value.Use use) {
            return path.held(use.variable()) instanceof Held.Present present
                    ? Optional.of(present.word())
                    : Optional.empty();
        }
        return Optional.of(path.term(value));
    }

    /** Only a layout's own procedures state such calls as facts: they are what its recursion runs on. */
    void callHelper(Signature helper, List<Term> arguments, Term value) {
        path.add(new Heaplet.Func(helper.name(), arguments));
        if (within.role() == helper.role()) {
            path.state(new Term.Relation(helper.relation(), List.of(value)));
        }
    }

    /** Puts a value, with memory of its own and under these links, into a cell. */
    void deliver(Value.Use use, List<Term> links, Term base, int offset, Optional<Term> content, String recipient) {
        Term address = Term.address(base, offset);
        if (path.held(use.variable()) instanceof Held.Pending pending) {
            holes.add(new Hole(use.variable(), pending, links, address, content));
        } else if (mustCopy(use.variable())) {
            copy(use, links, address, recipient);
        } else {
            path.write(base, offset, move(use, links));
        }
    }

    /** A pointer to the value, with memory of its own and under these links. */
    Term take(Value.Use use, List<Term> links, String recipient) {
        if (!mustCopy(use.variable())) {
            return move(use, links);
        }
        String name = path.names().claim(use.variable().name() + "Copy");
        copy(use, links, path.temp(name), recipient);
        return new Term.Var(name);
    }

    /** The links under which a value is cheapest to take, when any will do. */
    List<Term> easiestLinks(Value.Use use) {
        Held held = path.held(use.variable());
        if (held instanceof Held.Owned owned && path.isMovable(use)) {
            return owned.links();
        }
        return held instanceof Held.Opened opened && path.isMovable(use)
                ? opened.links()
                : Layouts.nullLinks(layouts.of(use.variable()));
    }

    boolean mustCopy(Variable variable) {
        Held held = path.held(variable);
        return held instanceof Held.Borrowed || !(held instanceof Held.Word) && path.references(variable) > 1;
    }

    private void copy(Value.Use use, List<Term> links, Term address, String recipient) {
        Held.Present source = (Held.Present) path.held(use.variable());
        String why = source instanceof Held.Borrowed ? "is read-only" : "is needed again";
        note(MemoryNote.Kind.COPY, use.position(), "this value " + why + ", so " + recipient + " gets a copy");
        List<Term> arguments = new ArrayList<>(List.of(source.word()));
        arguments.addAll(links);
        arguments.add(address);
        callHelper(procedures.copy(layouts.of(use.variable())), arguments, source.value());
        release(use.variable());
    }

    void note(MemoryNote.Kind kind, Position position, String reason) {
        procedures.journal().note(within, kind, position, reason);
    }

    private Term move(Value.Use use, List<Term> links) {
        Variable variable = use.variable();
        Layout layout = layouts.of(variable);
        Held held = path.held(variable);
        if (held instanceof Held.Word word) {
            return word.word();
        }
        if (held instanceof Held.Owned owned) {
            relink(layout, owned, links);
        } else if (held instanceof Held.Opened opened && !(opened.links().equals(links) && path.isMovable(use))) {
            List<Value> fields = opened.contents().stream()
                    .map(field -> field.at(use.position()))
                    .toList();
            fill(new Site(layout, opened.block(), spare(layout, opened), links), fields);
        } else if (held instanceof Held.Planned planned) {
            path.forget(variable);
            Site site = site(variable, planned, links);
            fill(site, planned.contents());
            return site.memory.base();
        }
        return ((Held.Present) path.forget(variable)).word();
    }

    /** Changes the links that differ, and no others, so that the change goes only as deep as they flow. */
    void relink(Layout layout, Held.Owned owned, List<Term> links) {
        List<Integer> changed = new ArrayList<>();
        List<Term> arguments = new ArrayList<>(List.of(owned.word()));
        for (int i = 0; i < links.size(); i++) {
            if (!links.get(i).equals(owned.links().get(i))) {
                changed.add(i);
                arguments.add(links.get(i));
            }
        }
        if (!changed.isEmpty()) {
            callHelper(procedures.relink(layout, changed), arguments, owned.value());
        }
    }

    /** The spare block of the right size that needs the fewest writes, or else a new one. */
    private Site site(Variable variable, Held.Planned planned, List<Term> links) {
        Operation.Construct construct = planned.construct();
        Layout layout = layouts.of(variable);
        Layout.Block block = (Layout.Block) layout.of(construct.constructor());
        Shape shape = new Shape(layout.name(), construct.constructor().name());
        Spare best = null;
        for (Spare spare : path.spares()) {
            if (spare.size() == layout.size()
                    && (best == null || fit(spare, shape, block, planned) > fit(best, shape, block, planned))) {
                best = spare;
            }
        }
        if (best == null) {
            String name = planned.value()
                    .variable()
                    .map(value -> value.substring(1))
                    .filter(own -> !own.equals(ContractBuilder.RESULT))
                    .orElseGet(() -> path.names().claim(variable.name()));
            best = new Spare(new Term.Var(name), shape, layout.size(), Map.of());
        } else {
            path.spares().remove(best);
            note(
                    MemoryNote.Kind.REUSE,
                    construct.position(),
                    "this `" + shape.constructor() + "` reuses the block of a consumed `"
                            + best.shape().constructor() + "`");
        }
        path.add(new Heaplet.Block(best.base(), layout.size(), Optional.of(shape), Access.OWNED));
        boolean keepsCells = best.shape().layout().equals(shape.layout());
        return new Site(layout, block, keepsCells ? best : new Spare(best.base(), shape, best.size(), Map.of()), links);
    }

    private int fit(Spare spare, Shape shape, Layout.Block block, Held.Planned planned) {
        if (!spare.shape().layout().equals(shape.layout())) {
            return 0;
        }
        int unchanged = spare.shape().equals(shape) ? 2 : 1;
        for (int i = 0; i < block.fields().size(); i++) {
            Value field = planned.contents().get(i);
            Optional<Term> content =
                    Optional.ofNullable(spare.cells().get(block.fields().get(i).offset()));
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

    private void fill(Site site, List<Value> fields) {
        Term base = site.memory.base();
        writeScalars(site, fields);
        for (int i = 0; i < fields.size(); i++) {
            Layout.Field field = site.block.fields().get(i);
            if (field.nested().isPresent()) {
                deliver(
                        (Value.Use) fields.get(i),
                        layouts.fieldLinks(site.layout, field.nested().get(), base, site.links),
                        base,
                        field.offset(),
                        Optional.ofNullable(site.memory.cells().get(field.offset())),
                        "the `" + site.block.constructor().name() + "`");
            }
        }
    }

    private void writeScalars(Site site, List<Value> fields) {
        TreeMap<Integer, Term> cells = Layouts.fixedCells(site.layout, site.block, site.memory.base(), site.links);
        for (int i = 0; i < fields.size(); i++) {
            if (!fields.get(i).isData()) {
                cells.put(site.block.fields().get(i).offset(), path.term(fields.get(i)));
            }
        }
        cells.forEach((offset, content) -> path.write(site.memory.base(), offset, content));
    }

    /** Builds a planned constructor now. If it owns all its fields it is closed, so later calls need not look inside. */
    void build(Value.Use use) {
        if (!path.isMovable(use) && !path.isDeeperThan(use, DEEPEST_SHELL)) {
            lend(use);
            return;
        }
        Layout layout = layouts.of(use.variable());
        Term value = path.term(use);
        Held.Owned built = new Held.Owned(move(use, Layouts.nullLinks(layout)), value, Layouts.nullLinks(layout));
        path.add(Layouts.instance(layout, built.word(), built.links(), value, Access.OWNED));
        path.hold(use.variable(), built);
    }

    /**
     * A pointer through which the value can be read. A planned constructor gets a block that points at its fields as
     * they are, so nothing is copied only to be inspected.
     */
    Term lend(Value.Use use) {
        if (path.held(use.variable()) instanceof Held.Planned planned) {
            Site site = site(use.variable(), planned, Layouts.nullLinks(layouts.of(use.variable())));
            Term base = site.memory.base();
            writeScalars(site, planned.contents());
            List<Value> fields = new ArrayList<>(planned.contents());
            for (int i = 0; i < fields.size(); i++) {
                Layout.Field field = site.block.fields().get(i);
                if (field.nested().isPresent()) {
                    List<Term> links =
                            layouts.fieldLinks(site.layout, field.nested().get(), base, site.links);
                    Value.Use linked = under(
                            (Value.Use) fields.get(i),
                            links,
                            "the `" + site.block.constructor().name() + "`");
                    fields.set(i, linked);
                    path.write(base, field.offset(), lend(linked));
                }
            }
            path.hold(use.variable(), new Held.Opened(base, planned.value(), site.links, site.block, fields));
        }
        return word(use).orElseThrow();
    }

    /** The value under exactly these links. If it has others, it is taken, and its reference passes to the outcome. */
    Value.Use under(Value.Use use, List<Term> links, String recipient) {
        Held held = path.held(use.variable());
        if (links.isEmpty()
                || held instanceof Held.Word
                || held instanceof Held.Owned owned && owned.links().equals(links)) {
            return use;
        }
        Variable taken = use.variable().fresh();
        path.hold(taken, new Held.Owned(take(use, links, recipient), held.value(), links));
        path.count(taken, 1);
        return new Value.Use(taken, use.position());
    }
}
