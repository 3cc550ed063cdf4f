package org.pika.lang.run.machine;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A heap as text: a line for the root, then a line for each block. */
public final class HeapPrinter {
    private HeapPrinter() {}

    public static Stream<String> lines(HeapImage heap) {
        int count = heap.blocks().size();
        String summary = heap.root().name() + " = " + heap.root().text() + " in "
                + heap.layout().name() + ": " + count + (count == 1 ? " block, " : " blocks, ") + heap.bytes()
                + " bytes";
        int addressWidth =
                count == 0 ? 0 : address(heap.blocks().get(count - 1)).length();
        int titleWidth = heap.blocks().stream()
                .mapToInt(block -> title(block).length())
                .max()
                .orElse(0);
        return Stream.concat(
                Stream.of(summary),
                heap.blocks().stream()
                        .map(block -> padded(address(block), addressWidth)
                                + padded(title(block), titleWidth)
                                + block.cells().stream()
                                        .map(HeapPrinter::cell)
                                        .collect(Collectors.joining(" | ", "[ " + count(block), " ]"))));
    }

    private static String address(HeapImage.Block block) {
        return "@" + block.address();
    }

    private static String title(HeapImage.Block block) {
        return block.layout().name() + " " + block.constructor().name();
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
