package org.pika.lang.run.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private record Loan(MachineValue value, String layout) {}

    private final Driver driver;
    private final Stubs stubs;
    private final Map<String, Layout> layouts;
    private final StandIns standIns;
    private final List<MachineValue> arguments;
    private final Map<Long, long[]> lentBlocks = new HashMap<>();
    private final Map<Loan, Long> loans = new HashMap<>();

    CompiledCall(
            Driver driver, Stubs stubs, Map<String, Layout> layouts, StandIns standIns, List<MachineValue> arguments) {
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
        long resultCell = signature.result() instanceof Form.ByAddress ? driver.allocate(new long[] {1}, false)[0] : 0;
        Driver.Ending ending = driver.call(entry, words.add(resultCell).build().toArray(), this::answer);
        if (ending instanceof Driver.Trapped trapped) {
            return new CallOutcome.Trapped(trapped.message());
        }
        Map<Long, long[]> blocks = driver.dump();
        long word = resultCell == 0 ? ((Driver.Returned) ending).word() : blocks.remove(resultCell)[0];
        HeapReader reader = new HeapReader(layouts, blocks, lentBlocks, HeapReader.Use.RESULT);
        MachineValue result = reader.read(word, signature.result());
        int leaked = blocks.size() - reader.visited().size();
        if (leaked > 0) {
            throw new Fault("leaks " + leaked + (leaked == 1 ? " block" : " blocks"));
        }
        return new CallOutcome.Returned(result);
    }

    private long pass(MachineValue value, Form form) {
        if (form instanceof Form.Laid laid && laid.mode() != Form.Mode.MUTABLE) {
            // One value at two read-only positions is one piece of memory, as callers may make it.
            return loans.computeIfAbsent(new Loan(value, laid.layout()), loan -> send(value, form, true));
        }
        if (form instanceof Form.ByAddress) {
            long cell = driver.allocate(new long[] {1}, true)[0];
            driver.write(cell, MachineValues.word(value));
            return cell;
        }
        return form instanceof Form.Arrow ? 0 : send(value, form, false);
    }

    /** Copies the machine's cells for a value into the driver, and leaves padding unwritten. */
    private long send(MachineValue value, Form form, boolean isLent) {
        if (!(form instanceof Form.Laid laid)) {
            return MachineValues.word(value);
        }
        HeapImage heap = HeapImage.of((MachineValue.Data) value, layouts.get(laid.layout()), layouts);
        List<HeapImage.Block> blocks = heap.blocks();
        long[] addresses = driver.allocate(
                blocks.stream().mapToLong(block -> block.cells().size()).toArray(), isLent);
        Map<Long, Long> moved = new HashMap<>();
        for (int i = 0; i < addresses.length; i++) {
            moved.put(blocks.get(i).address(), addresses[i]);
        }
        for (int i = 0; i < addresses.length; i++) {
            List<HeapImage.Cell> cells = blocks.get(i).cells();
            long[] words = cells.stream().mapToLong(cell -> word(cell, moved)).toArray();
            for (int offset = 0; offset < words.length; offset++) {
                if (cells.get(offset).role() != HeapImage.Role.PADDING) {
                    driver.write(addresses[i] + Extent.bytes(offset), words[offset]);
                }
            }
            if (isLent) {
                lentBlocks.put(addresses[i], words);
            }
        }
        return word(heap.root(), moved);
    }

    private static long word(HeapImage.Cell cell, Map<Long, Long> moved) {
        return cell.isAddress() ? moved.get(cell.word()) : cell.word();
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
        return send(result, callee.signature().result(), false);
    }

    /** Reads the argument of a stand-in, and frees it if the stand-in is to consume it. */
    private MachineValue receive(long word, Form form) {
        if (!(form instanceof Form.Laid laid)) {
            return new HeapReader(layouts, Map.of(), Map.of(), HeapReader.Use.LENT).read(word, form);
        }
        boolean consumes = laid.mode() == Form.Mode.MUTABLE;
        HeapReader reader = new HeapReader(
                layouts, driver.dump(), lentBlocks, consumes ? HeapReader.Use.CONSUMED : HeapReader.Use.LENT);
        MachineValue value = reader.read(word, form);
        if (consumes) {
            reader.visited().forEach(driver::release);
        }
        return value;
    }
}
