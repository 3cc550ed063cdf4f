package org.pika.lang.run.machine.picture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.pika.lang.run.machine.HeapImage;

/** Draws a heap: a list as a row, a tree growing to the right. Of a large one, the blocks nearest the root. A shared
 * block is drawn once, and its other owners point to its address. */
public final class HeapPicture {
    public static final int MOST_BLOCKS = 100;
    private static final int MOST_ITEMS = 16;

    private final Map<Long, HeapImage.Block> drawn = new HashMap<>();

    private final Set<Long> sketched = new HashSet<>();

    private final HeapImage heap;

    private HeapPicture(HeapImage heap) {
        this.heap = heap;
        Queue<HeapImage.Cell> pending = new ArrayDeque<>(List.of(heap.root()));
        while (!pending.isEmpty() && drawn.size() < MOST_BLOCKS) {
            HeapImage.Cell cell = pending.remove();
            if (cell.role() == HeapImage.Role.POINTER && cell.isAddress() && !drawn.containsKey(cell.word())) {
                HeapImage.Block block = heap.at(cell.word());
                drawn.put(block.address(), block);
                pending.addAll(heap.contents(block, MOST_ITEMS));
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
        if (!sketched.add(address)) {
            return Sketch.elsewhere("@" + address + " again");
        }
        List<Sketch.Row> rows = new ArrayList<>();
        if (block.layout().isShared()) {
            rows.add(Sketch.Row.of(HeapImage.Role.COUNT, "count", Integer.toString(block.owners())));
        }
        heap.contents(block, MOST_ITEMS).forEach(cell -> rows.add(row(cell)));
        return Sketch.block(
                address,
                block.layout().name() + " " + block.variant().constructor(),
                block.bytes() == 0 ? "by value" : "@" + address,
                rows);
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
