package org.pika.lang.run.machine.picture;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.pika.lang.run.machine.HeapImage;

/** Draws a heap: a list as a row, a tree growing to the right. Of a large one, the blocks nearest the root. */
public final class HeapPicture {
    public static final int MOST_BLOCKS = 100;

    private final Map<Long, HeapImage.Block> drawn = new HashMap<>();

    private HeapPicture(HeapImage heap) {
        Queue<HeapImage.Cell> pending = new ArrayDeque<>(List.of(heap.root()));
        while (!pending.isEmpty() && drawn.size() < MOST_BLOCKS) {
            HeapImage.Cell cell = pending.remove();
            if (cell.role() == HeapImage.Role.POINTER && cell.isAddress()) {
                HeapImage.Block block = heap.at(cell.word());
                drawn.put(block.address(), block);
                pending.addAll(block.cells());
            }
        }
    }

    public static Picture of(HeapImage heap) {
        HeapImage.Cell root = heap.root();
        Sketch sketch = root.isAddress()
                ? Sketch.label(root.name(), Optional.of(new HeapPicture(heap).sketch(root.word())))
                : Sketch.label(root.name() + " = " + root.text(), Optional.empty());
        return Arranger.arrange(List.of(sketch));
    }

    private Sketch sketch(long address) {
        HeapImage.Block block = drawn.get(address);
        if (block == null) {
            return Sketch.elsewhere("@" + address + " ...");
        }
        List<Sketch.Row> rows = block.cells().stream().map(this::row).toList();
        return Sketch.block(
                address, block.layout().name() + " " + block.constructor().name(), "@" + address, rows);
    }

    private Sketch.Row row(HeapImage.Cell cell) {
        if (!cell.isAddress()) {
            return Sketch.Row.of(cell.role(), cell.name(), cell.text());
        }
        return cell.role() == HeapImage.Role.LINK
                ? Sketch.Row.link(cell.name(), cell.text(), cell.word())
                : Sketch.Row.pointer(cell.name(), sketch(cell.word()));
    }
}
