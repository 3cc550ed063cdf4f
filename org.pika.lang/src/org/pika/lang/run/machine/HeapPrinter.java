package org.pika.lang.run.machine;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A heap as text: a line for the root, then a line for each block. */
public final class HeapPrinter {
    private HeapPrinter() {}

    public static Stream<String> lines(HeapImage heap) {
        int count = heap.memory().size();
        List<HeapImage.Block> shown = heap.blocks().stream()
                .filter(block ->
                        block.bytes() > 0 || block.address() == heap.root().word())
                .toList();
        String summary = heap.root().name() + " = " + heap.root().text() + " in "
                + heap.layout().name() + ": " + count + (count == 1 ? " block, " : " blocks, ") + heap.bytes()
                + " bytes";
        int addressWidth =
                shown.stream().mapToInt(block -> address(block).length()).max().orElse(0);
        int titleWidth =
                shown.stream().mapToInt(block -> title(block).length()).max().orElse(0);
        return Stream.concat(
                Stream.of(summary),
                shown.stream()
                        .map(block -> padded(address(block), addressWidth)
                                + padded(title(block), titleWidth)
                                + heap.contents(block).stream()
                                        .map(HeapPrinter::cell)
                                        .collect(Collectors.joining(" | ", "[ " + count(block), " ]"))));
    }

    private static String address(HeapImage.Block block) {
        return block.bytes() == 0 ? "value" : "@" + block.address();
    }

    private static String title(HeapImage.Block block) {
        return block.layout().name() + " " + block.variant().constructor();
    }

    private static String count(HeapImage.Block block) {
        return block.layout().isShared() ? "count = " + block.owners() + " | " : "";
    }

    private static String cell(HeapImage.Cell cell) {
        return cell.role() == HeapImage.Role.PADDING ? "_" : cell.name() + " = " + cell.text();
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width - text.length() + 2);
    }
}
