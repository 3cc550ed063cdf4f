package org.pika.lang.run.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.synth.representation.Variant;

/**
 * The cells of one value, as a caller in C receives it: only counted blocks are shared, and back pointers start from null.
 * Addresses count cells, from 1.
 *
 * @param root the word that stands for the value
 * @param blocks in the order of their addresses, which is that of a walk from the root
 */
public record HeapImage(Layout layout, Cell root, List<Block> blocks) {
    /**
     * One allocation. Unless its layout is shared, it has one owner and no count.
     *
     * @param address negative for a value that lies wholly in its holder, and so has 0 {@code bytes}
     */
    public record Block(long address, Layout layout, Variant.Block variant, int owners, int bytes, List<Cell> cells) {}

    /**
     * A word and what it is there for.
     *
     * @param name of the field or layout parameter; empty for padding
     * @param text the word for a reader: {@code 42}, {@code true}, {@code null}, {@code @7}, {@code 1 (Red)}
     */
    public record Cell(Role role, String name, long word, String text) {
        public boolean isAddress() {
            return (role == Role.POINTER || role == Role.LINK) && word != 0;
        }
    }

    /** What a cell is for. */
    public enum Role {
        /** A scalar, an enumeration, or a constant that stands beside blocks. */
        SCALAR,
        /** A field's block, or null. */
        POINTER,
        /** A layout parameter: a pointer back towards the root, or null. */
        LINK,
        TAG,
        /** The number of a counted block's owners. */
        COUNT,
        PADDING
    }

    public static HeapImage of(MachineValue.Data value, Layout layout, Map<String, Layout> layouts) {
        return HeapBuilder.build(
                layouts,
                new Placer(layouts::get, Placer.Sharing.COPY, () -> {}).place(value, layout.name(), layout.position()));
    }

    /**
     * The heap of an expression's value. Its layout is the one that evaluation left it in, else the result of the
     * called function's first export, else its type's first. Nothing if it is no data.
     */
    public static Optional<HeapImage> ofResult(Program program, Expr expression, MachineValue value) {
        if (!(value instanceof MachineValue.Data data)) {
            return Optional.empty();
        }
        Optional<Layout> stated = data instanceof Located located ? Optional.of(located.layout()) : Optional.empty();
        MachineLayouts layouts = new MachineLayouts(program);
        LayoutTerm known = stated.or(() -> exportedLayout(program, expression))
                .<LayoutTerm>map(Layout::term)
                .orElse(LayoutTerm.OPEN);
        Layout layout = layouts.named(layouts.complete(known, (Type.Data) expression.type()));
        return Optional.of(of(data, layout, layouts.all()));
    }

    private static Optional<Layout> exportedLayout(Program program, Expr expression) {
        Expr callee = expression instanceof Expr.Apply call ? call.function() : expression;
        return program.exports().stream()
                .filter(export ->
                        callee instanceof Expr.Global global && global.name().equals(export.function()))
                .findFirst()
                .map(export -> program.layouts().get(((Form.Laid) export.result()).layout()));
    }

    public Block at(long address) {
        Block wanted = new Block(address, layout, null, 0, 0, List.of());
        return blocks.get(Collections.binarySearch(blocks, wanted, Comparator.comparingLong(Block::address)));
    }

    /** The blocks that C allocates. */
    public List<Block> memory() {
        return blocks.stream().filter(block -> block.bytes > 0).toList();
    }

    /** The cells of a block, with those of each value that lies in it in that value's place. */
    public List<Cell> contents(Block block) {
        return contents(block, Integer.MAX_VALUE);
    }

    /** The same, with at most so many items of an array. */
    public List<Cell> contents(Block block, int most) {
        List<Cell> contents = new ArrayList<>();
        if (block.layout.representation().isArray()) {
            int size = block.variant.fields().size();
            contents.add(new Cell(Role.TAG, "size", size, Integer.toString(size)));
            addContents(
                    new Block(
                            block.address,
                            block.layout,
                            block.variant,
                            block.owners,
                            block.bytes,
                            block.cells.subList(0, Math.min(size, most))),
                    "",
                    contents);
            if (size > most) {
                contents.add(new Cell(Role.SCALAR, "...", 0, size - most + " more"));
            }
        } else {
            addContents(block, "", contents);
        }
        return contents;
    }

    private void addContents(Block block, String prefix, List<Cell> contents) {
        boolean hasRealCells = !block.layout.representation().storage().hasCellsInRoot();
        for (Cell cell : block.cells) {
            if (cell.isAddress() && cell.word < 0) {
                Block inner = at(cell.word);
                if (inner.layout.cases().size() > 1) {
                    contents.add(
                            new Cell(Role.TAG, prefix + cell.name, inner.variant.index(), inner.variant.constructor()));
                }
                addContents(inner, prefix + cell.name + ".", contents);
            } else if (hasRealCells || cell.role != Role.TAG && cell.role != Role.PADDING) {
                contents.add(new Cell(cell.role, prefix + cell.name, cell.word, cell.text));
            }
        }
    }

    long bytes() {
        return blocks.stream().mapToLong(Block::bytes).sum();
    }
}
