package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.synth.c.names.ScopedMap;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.program.Statement;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslPrinter;

/**
 * Trusted step: the blocks of inline and packed layouts. To the proof a root is an address, and in C it holds the
 * constructor and some fields. So a copy of a root is as good as the address only if those never change, and this
 * refuses a program in which they could.
 *
 * <p>A new block is a draft, and a write to it is only noted. The first other use of its root makes the C value, and by
 * then all that the root holds must have been written. After that, only the fields in memory can be.
 *
 * <pre>
 *  let y = malloc(2);  *y = a;  *(y + 1) = b;  *out = y;        return (Pair){.first = a, .second = b};
 * </pre>
 */
final class ValueLowering {
    /** The block at a root, which has one constructor for as long as it lives. */
    private record Block(String root, CValue layout, Variant.Block variant) {
        Arrangement.Case arranged() {
            return layout.arrangement().of(variant);
        }
    }

    /** A block that has been freed, and whose memory the next is to have. */
    private record Vacated(Variant variant, CExpr root) {}

    private record Draft(PMap<Integer, CExpr> fields, Optional<Vacated> memory) {}

    private final CLayouts layouts;
    private final String location;
    private final Function<String, CExpr> variables;
    private final BiConsumer<String, CExpr> bind;
    private final ScopedMap<String, Block> blocks = new ScopedMap<>();
    private final ScopedMap<String, Draft> drafts = new ScopedMap<>();

    ValueLowering(
            CLayouts layouts, String location, Function<String, CExpr> variables, BiConsumer<String, CExpr> bind) {
        this.layouts = layouts;
        this.location = location;
        this.variables = variables;
        this.bind = bind;
    }

    <T> T nested(Supplier<T> walk) {
        return blocks.nested(() -> drafts.nested(walk));
    }

    /** Notes which constructor a root has, if its layout is one of these. */
    void shape(Term root, Shape shape) {
        Optional<CValue> layout = layouts.value(shape.layout());
        if (layout.isPresent() && root instanceof Term.Var name) {
            layout.get()
                    .representation()
                    .blocks()
                    .filter(block -> block.constructor().equals(shape.constructor()))
                    .forEach(block -> blocks.put(name.name(), new Block(name.name(), layout.get(), block)));
        }
    }

    private Block at(Term root) {
        return root.variable().map(blocks::get).orElse(null);
    }

    /** Whether a root is known to have a constructor without a block. */
    boolean lacksBlock(Term root) {
        return at(root) != null && at(root).arranged().block().isEmpty();
    }

    /** Whether the first use of a root will allocate or write its block. */
    boolean awaitsBlock(String root) {
        return drafts.get(root) != null && blocks.get(root).arranged().block().isPresent();
    }

    boolean isDraft(Term root) {
        return root.variable().map(drafts::get).isPresent();
    }

    /** Lowers a statement if it is about one of these blocks, and says whether it was. */
    boolean step(Statement statement, Function<Term, CExpr> value, List<Stmt> out) {
        if (statement instanceof Statement.Alloc alloc && isValue(alloc.shape())) {
            allocate(alloc, Optional.empty());
        } else if (statement instanceof Statement.Load load && at(load.base()) != null) {
            load(load, out);
        } else if (statement instanceof Statement.Store store && at(store.base()) != null) {
            store(at(store.base()), store.offset(), value.apply(store.value()), out);
        } else if (statement instanceof Statement.Free free && at(free.base()) != null) {
            free(at(free.base()), out);
        } else if (statement instanceof Statement.Free free
                        && value.apply(free.base()).type() instanceof CType.Value
                || statement instanceof Statement.Reshape reshape
                        && (isValue(Optional.of(reshape.shape()))
                                || value.apply(reshape.base()).type() instanceof CType.Value)) {
            throw new UnprintableProgram("a block of an inline or packed layout keeps its name and its constructor");
        } else {
            return false;
        }
        return true;
    }

    private boolean isValue(Optional<Shape> shape) {
        return shape.flatMap(it -> layouts.value(it.layout())).isPresent();
    }

    /** Lowers a free and an allocation together, if the new block can have the memory of the old. */
    boolean recycle(Statement statement, Statement next, List<Stmt> out) {
        if (!(statement instanceof Statement.Free free && next instanceof Statement.Alloc alloc)
                || at(free.base()) == null
                || !isValue(alloc.shape())) {
            return false;
        }
        Block old = at(free.base());
        Shape shape = alloc.shape().orElseThrow();
        boolean fits = old.layout.representation().name().equals(shape.layout())
                && old.arranged().certainBlock().isPresent()
                && old.arranged()
                        .certainBlock()
                        .equals(old.layout
                                .arrangement()
                                .of(layouts.block(shape))
                                .certainBlock());
        if (fits) {
            allocate(alloc, Optional.of(new Vacated(old.variant, root(old, out))));
        }
        return fits;
    }

    private void allocate(Statement.Alloc alloc, Optional<Vacated> memory) {
        shape(new Term.Var(alloc.name()), alloc.shape().orElseThrow());
        drafts.put(alloc.name(), new Draft(HashTreePMap.empty(), memory));
    }

    private void load(Statement.Load load, List<Stmt> out) {
        Block block = at(load.base());
        int index = index(block, load.offset());
        CExpr field = block.layout.field(root(block, out), block.variant, index);
        CExpr.Variable variable = new CExpr.Variable(
                load.name(), block.layout.fields(block.variant).get(index).type());
        out.add(new Stmt.Let(variable, field));
        bind.accept(load.name(), variable);
    }

    private void store(Block block, int cell, CExpr value, List<Stmt> out) {
        if (block.variant.tags().stream()
                .anyMatch(tag ->
                        tag.cell() == cell && value instanceof CExpr.Literal given && given.value() == tag.value())) {
            return;
        }
        if (drafts.get(block.root) != null) {
            note(block, cell, value);
        } else {
            out.add(new Stmt.Assign(place(new Term.Var(block.root), cell, out), converted(block, cell, value)));
        }
    }

    /** Notes what a cell of a draft holds. */
    void note(Term address, CExpr value) {
        Heaplet.Cell cell = Heaplet.Cell.at(address, 0, Term.ANY, Access.OWNED);
        note(at(cell.base()), cell.offset(), value);
    }

    private void note(Block block, int cell, CExpr value) {
        Draft draft = drafts.get(block.root);
        drafts.put(
                block.root,
                new Draft(draft.fields.plus(index(block, cell), converted(block, cell, value)), draft.memory));
    }

    private static CExpr converted(Block block, int cell, CExpr value) {
        int index = index(block, cell);
        CValue.Field field = block.layout.fields(block.variant).get(index);
        boolean narrows =
                field.type().equals(CType.WORD) && block.arranged().fields().get(index) instanceof Seat.Member;
        return CExprs.convert(value, narrows ? field.stored() : field.type());
    }

    /** A cell that can still be written. */
    CExpr place(Term root, int cell, List<Stmt> out) {
        Block block = at(root);
        if (block == null || !block.arranged().isInBlock(index(block, cell))) {
            throw new UnprintableProgram("cell " + cell + " of " + SslPrinter.term(root)
                    + " may lie in its root, so it must be written before that is used");
        }
        return block.layout.field(root(block, out), block.variant, index(block, cell));
    }

    private void free(Block block, List<Stmt> out) {
        Draft draft = drafts.get(block.root);
        if (block.layout instanceof PackedWord word) {
            (draft == null ? Optional.of(new Vacated(block.variant, root(block, out))) : draft.memory)
                    .flatMap(old -> word.free(old.root, old.variant))
                    .ifPresent(out::add);
        }
    }

    private CExpr root(Block block, List<Stmt> out) {
        finish(block.root, out);
        return variables.apply(block.root);
    }

    /** Gives a variable its value, if it is the root of a draft. */
    void finish(String root, List<Stmt> out) {
        Draft draft = drafts.get(root);
        if (draft == null) {
            return;
        }
        drafts.put(root, null);
        Block block = blocks.get(root);
        List<CExpr> held = new ArrayList<>();
        for (int i = 0; i < block.variant.fields().size(); i++) {
            if (!block.arranged().isInBlock(i)) {
                held.add(Optional.ofNullable(draft.fields.get(i))
                        .orElseThrow(() -> refusal(block, "is used before the cells in its root are written")));
            }
        }
        if (block.layout instanceof InlineStruct struct) {
            CExpr.Variable value = new CExpr.Variable(root, struct.type());
            out.add(new Stmt.Let(value, struct.build(block.variant, held)));
            bind.accept(root, value);
        } else {
            bind.accept(root, pack((PackedWord) block.layout, block, draft, held, out));
        }
    }

    private CExpr pack(PackedWord word, Block block, Draft draft, List<CExpr> held, List<Stmt> out) {
        draft.memory
                .filter(old -> !word.block(old.variant).equals(word.block(block.variant)))
                .ifPresent(old -> out.add(new Stmt.Do(
                        new CExpr.Support(CHelper.REUSE, List.of(word.at(old.root, old.variant)), CType.OPAQUE))));
        CExpr address = draft.memory
                .map(old -> word.address(old.root, old.variant))
                .orElseGet(() -> word.allocate(block.variant, location));
        CExpr value = word.build(block.root, block.variant, held, address, out);
        for (int i = 0; i < block.variant.fields().size(); i++) {
            if (block.arranged().isInBlock(i) && draft.fields.containsKey(i)) {
                out.add(new Stmt.Assign(word.field(value, block.variant, i), draft.fields.get(i)));
            }
        }
        return value;
    }

    private static int index(Block block, int cell) {
        int index = block.variant.fieldAt(cell);
        if (index < 0) {
            throw refusal(block, "has no field in cell " + cell);
        }
        return index;
    }

    private static UnprintableProgram refusal(Block block, String fault) {
        Representation layout = block.layout.representation();
        return new UnprintableProgram("the block " + block.root + " of the "
                + layout.storage().keyword() + " layout " + layout.name() + " " + fault);
    }
}
