package org.pika.lang.run.testing;

import com.google.common.collect.Streams;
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

    /** A value that the caller still owns after the call. */
    private record Kept(Bytes root, Form form) {}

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
    private final Map<Long, Bytes> lentBlocks = new HashMap<>();
    private final Map<Loan, Bytes> loans = new HashMap<>();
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
            Form form = signature.parameters().get(i);
            Bytes root = pass(arguments.get(i), form);
            words.add(structSize(form) > 0 ? driver.place(root, true) : root.number());
        }
        List<MachineValue> before = new ArrayList<>();
        readKept(driver.dump(), before);
        int resultSize =
                signature.result() instanceof Form.ByAddress ? Extent.CELL_BYTES : structSize(signature.result());
        long resultCell = resultSize > 0 ? driver.place(Bytes.unwritten(resultSize), false) : 0;
        Driver.Ending ending = driver.call(entry, words.add(resultCell).build().toArray(), this::answer);
        if (ending instanceof Driver.Trapped trapped) {
            return new CallOutcome.Trapped(trapped.message());
        }
        Map<Long, Bytes> blocks = driver.dump();
        Driver.Returned returned = (Driver.Returned) ending;
        Bytes root = resultCell == 0 ? Bytes.ofWord(returned.word()) : blocks.remove(resultCell);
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
        MachineValue result = reader.read(root, signature.result(), HeapReader.Use.RESULT);
        reader.requireExact();
        return new CallOutcome.Returned(result, returned.allocations());
    }

    private HeapReader readKept(Map<Long, Bytes> blocks, List<MachineValue> values) {
        HeapReader reader = new HeapReader(layouts, driver, blocks, lentBlocks);
        kept.forEach(each -> values.add(reader.read(each.root(), each.form(), HeapReader.Use.LENT)));
        return reader;
    }

    /** The size of a root that goes between the driver and its stubs by address, or else 0. */
    private int structSize(Form form) {
        return form instanceof Form.Laid laid
                        && layouts.get(laid.layout()).representation().storage().hasCellsInRoot()
                ? layouts.get(laid.layout())
                        .representation()
                        .arrangement()
                        .orElseThrow()
                        .root()
                        .bytes()
                : 0;
    }

    private Bytes pass(MachineValue value, Form form) {
        if (Buffers.isBuffer(form)) {
            return loans.computeIfAbsent(
                    new Loan(value, ((Form.Laid) form).layout()),
                    loan -> Bytes.ofWord(new Buffers(layouts, driver).lend(value, form)));
        }
        if (form instanceof Form.Laid laid && laid.mode() != Form.Mode.MUTABLE) {
            // One value at two read-only positions is one piece of memory, as callers may make it.
            return loans.computeIfAbsent(new Loan(value, laid.layout()), loan -> {
                Bytes root = send(value, form, true, Keeping.NONE);
                kept.add(new Kept(root, form));
                return root;
            });
        }
        if (form instanceof Form.ByAddress) {
            return Bytes.ofWord(driver.place(Bytes.ofWord(MachineValues.word(value)), true));
        }
        return form instanceof Form.Arrow ? Bytes.ofWord(0) : send(value, form, false, keeping);
    }

    /** Copies the machine's cells for a value into the driver. A counted block is never lent, since its count may change. */
    private Bytes send(MachineValue value, Form form, boolean isLent, Keeping wanted) {
        if (!(form instanceof Form.Laid laid)) {
            return Bytes.ofWord(MachineValues.word(value));
        }
        HeapImage heap = HeapImage.of((MachineValue.Data) value, layouts.get(laid.layout()), layouts);
        HeapWriter writer = new HeapWriter(
                heap, layouts, driver, block -> isLent && !block.layout().isShared());
        int place = 0;
        for (HeapImage.Block block : heap.memory()) {
            long address = writer.address(block);
            boolean isShared = block.layout().isShared();
            boolean keeps = isShared && wanted == (place++ % 2 == 0 ? Keeping.EVEN : Keeping.ODD);
            Bytes content = writer.content(block);
            if (isShared) {
                content.put(Bytes.COUNT, block.owners() + (keeps ? 1 : 0));
            }
            driver.write(address, content);
            if (keeps) {
                kept.add(new Kept(
                        Bytes.ofWord(address),
                        new Form.Laid(block.layout().type(), block.layout().name(), Form.Mode.READONLY)));
            } else if (isLent && !isShared) {
                lentBlocks.put(address, content);
            }
        }
        return writer.root();
    }

    private long answer(int number, long[] words) {
        Stubs.Callee callee = stubs.callee(number);
        List<MachineValue> passed = new ArrayList<>();
        for (Form form : callee.signature().parameters()) {
            long word = words[passed.size()];
            passed.add(receive(structSize(form) > 0 ? driver.read(word, structSize(form)) : Bytes.ofWord(word), form));
        }
        MachineValue result = callee instanceof Stubs.Foreign foreign
                ? standIns.call(foreign.function(), passed).orElseThrow()
                : ((MachineValue.Callback) arguments.get(((Stubs.Parameter) callee).position()))
                        .body()
                        .apply(passed);
        Bytes root = send(result, callee.signature().result(), false, Keeping.NONE);
        return structSize(callee.signature().result()) > 0 ? driver.place(root, false) : root.number();
    }

    /** Reads the argument of a stand-in, and frees it if the stand-in is to consume it. */
    private MachineValue receive(Bytes root, Form form) {
        if (Buffers.isBuffer(form)) {
            return new Buffers(layouts, driver).read(root.number(), form);
        }
        if (!(form instanceof Form.Laid laid)) {
            return new HeapReader(layouts, driver, Map.of(), Map.of()).read(root, form, HeapReader.Use.LENT);
        }
        boolean consumes = laid.mode() == Form.Mode.MUTABLE;
        HeapReader reader = new HeapReader(layouts, driver, driver.dump(), lentBlocks);
        MachineValue value = reader.read(root, form, consumes ? HeapReader.Use.CONSUMED : HeapReader.Use.LENT);
        if (consumes) {
            reader.release();
        }
        return value;
    }
}
