package org.pika.tests.soundness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.lang.core.Export;
import org.pika.lang.core.Form;
import org.pika.lang.core.Program;
import org.pika.lang.run.machine.HeapImage;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.StandIns;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.tests.soundness.SslModel.Memory;

/** The specifications of a program's exports, as claims about the machine's heaps before and after a call. */
final class Contract {
    private static final long REGION = 1L << 32;
    private static final long UNWRITTEN = 0x5a5a5a5a;

    private final Program program;
    private final SslFile file;
    private final Interchange words;
    private final SslModel model;
    private long nextRegion;

    Contract(Program program, SslFile file, StandIns standIns) {
        this.program = program;
        this.file = file;
        this.words = new Interchange(program, true);
        this.model = new SslModel(
                file,
                (name, inputs) -> !inputs.isEmpty() && inputs.get(0) instanceof Evaluator.Curried pointer
                        ? Evaluator.apply(pointer, inputs.subList(1, inputs.size()))
                        : words.foreign(standIns).apply(name, inputs));
    }

    /** @throws SslModel.Unsatisfied unless the arguments satisfy the precondition, and the result the postcondition */
    void require(Export export, List<MachineValue> arguments, MachineValue result) {
        Specification specification = file.specifications().get(export.cName());
        Map<String, Object> store = new HashMap<>();
        Memory before = new Memory();
        for (int i = 0; i < arguments.size(); i++) {
            Form form = export.parameters().get(i);
            Object word = place(arguments.get(i), form, before);
            store.put(
                    specification.parameters().get(i).name(),
                    form instanceof Form.ByAddress ? cell(word, before) : word);
        }
        long out = cell(UNWRITTEN, before);
        for (Heaplet heaplet : specification.pre().heap()) {
            if (heaplet instanceof Heaplet.Instance layout) {
                // An export takes a value under any further parameters, and the machine's are null.
                layout.arguments()
                        .subList(1, layout.arguments().size() - 1)
                        .forEach(further -> store.put(name(further), 0L));
            } else if (heaplet instanceof Heaplet.Cell cell
                    && !store.containsKey(name(cell.base()))
                    && cell.value() instanceof Term.Var start) {
                before.cells().put(out, (Long) store.get(start.name()));
            }
        }
        store.put(specification.parameters().get(arguments.size()).name(), out);
        model.require(specification.pre(), store, before);
        Memory after = new Memory();
        after.cells().put(out, (Long) place(result, export.result(), after));
        model.require(specification.post(), store, after);
    }

    private static String name(Term term) {
        return term.variable().orElseThrow();
    }

    private long cell(Object content, Memory memory) {
        nextRegion += REGION;
        memory.cells().put(nextRegion, (Long) content);
        return nextRegion;
    }

    private Object place(MachineValue value, Form form, Memory memory) {
        if (!(form instanceof Form.Laid laid)) {
            return words.from(value, form.type());
        }
        nextRegion += REGION;
        // In the logic a counted value is a tree like any other.
        MachineValue tree = words.to(words.from(value, form.type()), form.type());
        HeapImage heap =
                HeapImage.of((MachineValue.Data) tree, program.layouts().get(laid.layout()), program.layouts());
        // It has a cell for each field too, however few bytes C gives it.
        Map<Long, Long> addresses = new HashMap<>();
        long next = nextRegion + 1;
        for (HeapImage.Block block : heap.blocks()) {
            addresses.put(block.address(), next);
            next += block.cells().size();
        }
        for (HeapImage.Block block : heap.blocks()) {
            long address = addresses.get(block.address());
            int size = block.layout().representation().isArray()
                    ? block.variant().fields().size()
                    : block.cells().size();
            memory.blocks().put(address, size);
            for (HeapImage.Cell cell : block.cells().subList(0, size)) {
                memory.cells().put(address++, word(cell, addresses));
            }
        }
        return word(heap.root(), addresses);
    }

    private static long word(HeapImage.Cell cell, Map<Long, Long> addresses) {
        return cell.role() == HeapImage.Role.PADDING
                ? UNWRITTEN
                : cell.isAddress() ? addresses.get(cell.word()) : cell.word();
    }
}
