package org.pika.tests.soundness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.testing.Oracle;
import org.pika.lang.run.testing.Subject;
import org.pika.lang.run.testing.TestedSignature;
import org.pika.synth.c.names.CNames;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Width;

/** The constructors and copiers that a header declares, for the layouts whose names C takes as they are. */
final class LayoutFunctions {
    private record Entry(TestedSignature signature, Function<List<MachineValue>, MachineValue> meaning) {}

    private LayoutFunctions() {}

    static Subject addTo(Subject subject) {
        List<TestedSignature> entries = new ArrayList<>(subject.entries());
        entries(subject).forEach(entry -> entries.add(entry.signature()));
        return new Subject(subject.program(), subject.files(), subject.symbols(), entries, subject.foreign());
    }

    static List<Oracle> oracles(Subject subject) {
        return entries(subject).stream()
                .<Oracle>map(entry -> arguments ->
                        new Oracle.Expected(Optional.of(entry.meaning().apply(arguments)), false))
                .toList();
    }

    private static List<Entry> entries(Subject subject) {
        List<Entry> entries = new ArrayList<>();
        for (Layout layout : subject.program().layouts().values()) {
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
        return entries.stream().flatMap(entry -> linked(entry, subject)).toList();
    }

    /** The linker knows those of an implicit layout with a digest after the name, and only if C meets that layout. */
    private static Stream<Entry> linked(Entry entry, Subject subject) {
        TestedSignature signature = entry.signature();
        return subject.symbols().stream()
                .filter(Pattern.compile(Pattern.quote(signature.cName()) + "(_[0-9A-F]{16})?")
                        .asMatchPredicate())
                .map(symbol -> new Entry(
                        new TestedSignature(symbol, signature.parameters(), signature.result()), entry.meaning()));
    }

    private static List<Form> fields(Layout.Case shape) {
        List<Form> forms = new ArrayList<>();
        for (Type type : shape.constructor().fields()) {
            Optional<Slot.Nested> nested =
                    ((Variant.Block) shape.variant()).fields().get(forms.size()).nested();
            Width width =
                    ((Variant.Block) shape.variant()).fields().get(forms.size()).width();
            Form scalar = type == Type.Scalar.INT && width.isNarrow() ? new Form.Narrow(width) : new Form.Plain(type);
            forms.add(
                    nested.isEmpty()
                            ? scalar
                            : new Form.Laid((Type.Data) type, nested.get().layout(), Form.Mode.MUTABLE));
        }
        return forms;
    }
}
