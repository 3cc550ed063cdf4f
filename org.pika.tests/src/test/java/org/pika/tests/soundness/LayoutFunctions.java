package org.pika.tests.soundness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.testing.Oracle;
import org.pika.lang.run.testing.Subject;
import org.pika.lang.run.testing.TestedSignature;
import org.pika.synth.c.names.CNames;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** The constructors and copiers that a header declares, for the layouts whose names C takes as they are. */
final class LayoutFunctions {
    private record Entry(TestedSignature signature, Function<List<MachineValue>, MachineValue> meaning) {}

    private LayoutFunctions() {}

    static Subject addTo(Subject subject) {
        List<TestedSignature> entries = new ArrayList<>(subject.entries());
        entries(subject.program()).forEach(entry -> entries.add(entry.signature()));
        return new Subject(subject.program(), subject.files(), subject.symbols(), entries, subject.foreign());
    }

    static Oracle oracle(Program program, int index) {
        Entry entry = entries(program).get(index);
        return arguments -> new Oracle.Expected(Optional.of(entry.meaning().apply(arguments)), false);
    }

    private static List<Entry> entries(Program program) {
        List<Entry> entries = new ArrayList<>();
        for (Layout layout : program.layouts().values()) {
            if (layout.size() == 0 || CNames.isReserved(layout.name())) {
                continue;
            }
            Form own = new Form.Laid(layout.type(), layout.name(), Form.Mode.READONLY);
            entries.add(new Entry(
                    new TestedSignature(layout.name() + "_copy", List.of(own), own), arguments -> arguments.get(0)));
            for (Layout.Case shape : layout.cases()) {
                TestedSignature signature = new TestedSignature(
                        layout.name() + "_" + shape.constructor().name(), fields(shape), own);
                entries.add(new Entry(signature, arguments -> MachineValue.of(shape.constructor(), arguments)));
            }
        }
        entries.removeIf(entry -> CNames.isReserved(entry.signature().cName()));
        return entries;
    }

    private static List<Form> fields(Layout.Case shape) {
        List<Form> forms = new ArrayList<>();
        for (Type type : shape.constructor().fields()) {
            Optional<Slot.Nested> nested =
                    ((Variant.Block) shape.variant()).fields().get(forms.size()).nested();
            forms.add(
                    nested.isEmpty()
                            ? new Form.Plain(type)
                            : new Form.Laid((Type.Data) type, nested.get().layout(), Form.Mode.MUTABLE));
        }
        return forms;
    }
}
