package org.pika.synth.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Placement.Bytes;
import org.pika.synth.ssl.Width;

/**
 * Reads and prints what stands between a layout's parameters and its clauses. Without {@code at} a cell starts at its
 * word, and without {@code in} a block has all its words.
 *
 * <pre>
 *  struct "struct job" from "queue.h"
 *  bytes Job(u8 at 0, i16 at 2, u32 at 4, int at 8) in 16, Pause(u8, _, _, int)
 * </pre>
 */
public final class PlacementText {
    private PlacementText() {}

    /** Each part starts a line. */
    public static String print(Placement placement) {
        String struct = placement
                .struct()
                .map(it -> "\n  " + (it.isPartial() ? "readonly " : "") + "struct " + SslPrinter.string(it.name())
                        + " from " + SslPrinter.string(it.header()))
                .orElse("");
        return placement.blocks().isEmpty()
                ? struct
                : struct
                        + placement.blocks().entrySet().stream()
                                .map(each -> SslPrinter.name(each.getKey()) + print(each.getValue()))
                                .collect(Collectors.joining(",\n        ", "\n  bytes ", ""));
    }

    private static String print(Placement.Block block) {
        List<Optional<Bytes>> cells = block.cells();
        boolean isInWords = block.size() == cells.size() * Width.WORD.bytes()
                && IntStream.range(0, cells.size())
                        .allMatch(i -> cells.get(i).stream().allMatch(it -> it.equals(Bytes.ofWord(i, it.width()))));
        return cells.stream()
                .map(cell -> cell.map(it -> it.width().inSsl() + (isInWords ? "" : " at " + it.offset()))
                        .orElse("_"))
                .collect(Collectors.joining(", ", "(", isInWords ? ")" : ") in " + block.size()));
    }

    static Placement read(SslTokenStream tokens) {
        Optional<Placement.Struct> struct = Optional.empty();
        boolean isPartial = tokens.accept("readonly");
        if (isPartial || tokens.peek().is("struct")) {
            tokens.expect("struct");
            String name = tokens.string();
            tokens.expect("from");
            struct = Optional.of(new Placement.Struct(name, tokens.string(), isPartial));
        }
        Map<String, Placement.Block> blocks = new LinkedHashMap<>();
        for (boolean more = tokens.accept("bytes"); more; more = tokens.accept(",")) {
            blocks.put(tokens.newName("constructor", blocks.keySet()).text(), block(tokens));
        }
        return new Placement(Collections.unmodifiableMap(blocks), struct);
    }

    private static Placement.Block block(SslTokenStream tokens) {
        List<Optional<Bytes>> cells = new ArrayList<>();
        tokens.expect("(");
        do {
            cells.add(tokens.accept("_") ? Optional.empty() : Optional.of(bytes(tokens, cells.size())));
        } while (tokens.accept(","));
        tokens.expect(")");
        int size = tokens.accept("in") ? tokens.count("the size of a block") : cells.size() * Width.WORD.bytes();
        return new Placement.Block(size, List.copyOf(cells));
    }

    private static Bytes bytes(SslTokenStream tokens, int cell) {
        Width width = width(tokens);
        return tokens.accept("at") ? new Bytes(width, tokens.count("an offset")) : Bytes.ofWord(cell, width);
    }

    static Width width(SslTokenStream tokens) {
        Width width = Width.ofSort(tokens.peek().text()).orElseThrow(() -> tokens.expected("a width such as 'u8'"));
        tokens.next();
        return width;
    }
}
