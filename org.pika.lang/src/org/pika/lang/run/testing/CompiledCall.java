package org.pika.lang.run.testing;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.run.machine.HeapImage;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.lang.run.machine.StandIns;
import org.pika.synth.representation.Extent;

/** One call of compiled C: lays the arguments out in the driver's memory, answers for stand-ins, reads the result. */
final class CompiledCall {
    /** What the driver fills a new block with. */
    private static final long UNWRITTEN = 0x5a5a5a5a5a5a5a5aL;

    private record Loan(MachineValue value, String layout) {}

    /** A value that the caller still owns after the call. */
    private record Kept(long word, Form form) {}

    /** The counted blocks of consumed arguments of which the caller keeps a reference, by their place in a walk. */
    enum Keeping {
        NONE,
        EVEN,
        ODD
    }

    private final Driver driver;
    private final Stubs stubs;
    private final Map<String, Layout> layouts;
    private final StandIns standIns;
    private final List<MachineValue> arguments;
    private final Map<Long, long[]> lentBlocks = new HashMap<>();
    private final Map<Loan, Long> loans = new HashMap<>();
    private final Keeping keeping;
    private final List<Kept> kept = new ArrayList<>();

    CompiledCall(
            Driver driver,
            Stubs stubs,
            Map<String, Layout> layouts,
            StandIns standIns,
            List<MachineValue> arguments,
            Keeping keeping) {
        this.keeping = keeping;
        this.driver = driver;
        this.stubs = stubs;
        this.layouts = layouts;
        this.standIns = standIns;
        this.arguments = arguments;
    }

    CallOutcome run(int entry, TestedSignature signature) {
        driver.reset();
        LongStream.Builder words = LongStream.builder();
        for (int i = 0; i < arguments.size(); i++) {
            words.add(pass(arguments.get(i), signature.parameters().get(i)));
        }
        List<MachineValue> before = new ArrayList<>();
        readKept(driver.dump(), before);
        long resultCell = signature.result() instanceof Form.ByAddress ? driver.allocate(new long[] {1}, false)[0] : 0;
        Driver.Ending ending = driver.call(entry, words.add(resultCell).build().toArray(), this::answer);
        if (ending instanceof Driver.Trapped trapped) {
            return new CallOutcome.Trapped(trapped.message());
        }
        Map<Long, long[]> blocks = driver.dump();
        Driver.Returned returned = (Driver.Returned) ending;
        long word = resultCell == 0 ? returned.word() : blocks.remove(resultCell)[0];
        List<MachineValue> after = new ArrayList<>();
        HeapReader reader;
        try {
            reader = readKept(blocks, after);
        } catch (Fault damage) {
            throw new Fault("frees or damages a counted value that its caller still owns");
        }
        if (!Streams.zip(before.stream(), after.stream(), MachineValues::equal).allMatch(same -> same)) {
            throw new Fault("changes a counted value that its caller still owns");
        }
        MachineValue result = reader.read(word, signature.result(), HeapReader.Use.RESULT);
        reader.requireExact();
        return new CallOutcome.Returned(result, returned.allocations());
    }

    private HeapReader readKept(Map<Long, long[]> blocks, List<MachineValue> values) {
        HeapReader reader = new HeapReader(layouts, blocks, lentBlocks);
        kept.forEach(each -> values.add(reader.read(each.word(), each.form(), HeapReader.Use.LENT)));
        return reader;
    }

    private long pass(MachineValue value, Form form) {
        if (form instanceof Form.Laid laid && laid.mode() != Form.Mode.MUTABLE) {
            // One value at two read-only positions is one piece of memory, as callers may make it.
            return loans.computeIfAbsent(new Loan(value, laid.layout()), loan -> {
                long word = send(value, form, true, Keeping.NONE);
                kept.add(new Kept(word, form));
                return word;
            });
        }
        if (form instanceof Form.ByAddress) {
            long cell = driver.allocate(new long[] {1}, true)[0];
            driver.write(cell, MachineValues.word(value));
            return cell;
        }
        return form instanceof Form.Arrow ? 0 : send(value, form, false, keeping);
    }

    /** Copies the machine's cells for a value into the driver. A counted block is never lent, since its count may change. */
    private long send(MachineValue value, Form form, boolean isLent, Keeping wanted) {
        if (!(form instanceof Form.Laid laid)) {
            return MachineValues.word(value);
        }
        HeapImage heap = HeapImage.of((MachineValue.Data) value, layouts.get(laid.layout()), layouts);
        Map<Long, Long> moved = new HashMap<>();
        heap.blocks().stream()
                .collect(
                        Collectors.groupingBy(block -> isLent && !block.layout().isShared()))
                .forEach((lends, blocks) -> {
                    long[] addresses = driver.allocate(
                            blocks.stream()
                                    .mapToLong(block ->
                                            block.layout().representation().words())
                                    .toArray(),
                            lends);
                    for (int i = 0; i < addresses.length; i++) {
                        moved.put(blocks.get(i).address(), addresses[i]);
                    }
                });
        int place = 0;
        for (HeapImage.Block block : heap.blocks()) {
            long address = moved.get(block.address());
            boolean isShared = block.layout().isShared();
            boolean keeps = isShared && wanted == (place++ % 2 == 0 ? Keeping.EVEN : Keeping.ODD);
            long[] cells =
                    block.cells().stream().mapToLong(cell -> word(cell, moved)).toArray();
            long[] words = CountedWords.words(block.layout(), cells, block.owners() + (keeps ? 1 : 0));
            for (int offset = 0; offset < words.length; offset++) {
                driver.write(address + Extent.bytes(offset), words[offset]);
            }
            if (keeps) {
                kept.add(new Kept(
                        address,
                        new Form.Laid(block.layout().type(), block.layout().name(), Form.Mode.READONLY)));
            } else if (isLent && !isShared) {
                lentBlocks.put(address, words);
            }
        }
        return word(heap.root(), moved);
    }

    private static long word(HeapImage.Cell cell, Map<Long, Long> moved) {
        return cell.role() == HeapImage.Role.PADDING
                ? UNWRITTEN
                : cell.isAddress() ? moved.get(cell.word()) : cell.word();
    }

    private long answer(int number, long[] words) {
        Stubs.Callee callee = stubs.callee(number);
        List<MachineValue> passed = new ArrayList<>();
        for (Form form : callee.signature().parameters()) {
            passed.add(receive(words[passed.size()], form));
        }
        MachineValue result = callee instanceof Stubs.Foreign foreign
                ? standIns.call(foreign.function(), passed).orElseThrow()
                : ((MachineValue.Callback) arguments.get(((Stubs.Parameter) callee).position()))
                        .body()
                        .apply(passed);
        return send(result, callee.signature().result(), false, Keeping.NONE);
    }

    /** Reads the argument of a stand-in, and frees it if the stand-in is to consume it. */
    private MachineValue receive(long word, Form form) {
        if (!(form instanceof Form.Laid laid)) {
            return new HeapReader(layouts, Map.of(), Map.of()).read(word, form, HeapReader.Use.LENT);
        }
        boolean consumes = laid.mode() == Form.Mode.MUTABLE;
        HeapReader reader = new HeapReader(layouts, driver.dump(), lentBlocks);
        MachineValue value = reader.read(word, form, consumes ? HeapReader.Use.CONSUMED : HeapReader.Use.LENT);
        if (consumes) {
            reader.release(word, driver);
        }
        return value;
    }
}
