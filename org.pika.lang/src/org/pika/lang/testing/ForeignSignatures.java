package org.pika.lang.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.synth.c.CNames;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Term;

/** Reads the layouts and modes that inference chose for a function supplied in C off its SSL specification. */
final class ForeignSignatures {
    private ForeignSignatures() {}

    static Signature of(Function function, Specification specification, Program program) {
        List<Form> parameters = new ArrayList<>();
        for (Form declared : function.parameters()) {
            Term parameter = new Term.Var(
                    specification.parameters().get(parameters.size()).name());
            parameters.add(instances(specification.pre().heap())
                    .filter(instance -> instance.arguments().get(0).equals(parameter))
                    .findFirst()
                    .map(instance -> form(instance, program))
                    .orElse(declared));
        }
        Form result = instances(specification.post().heap())
                .findFirst()
                .map(instance -> form(instance, program))
                .orElse(function.result());
        return new Signature(specification.name(), List.copyOf(parameters), result);
    }

    private static Stream<Heaplet.Instance> instances(List<Heaplet> heap) {
        return heap.stream().filter(Heaplet.Instance.class::isInstance).map(Heaplet.Instance.class::cast);
    }

    private static Form form(Heaplet.Instance instance, Program program) {
        Layout layout = program.layouts().values().stream()
                .filter(candidate -> CNames.safe(candidate.name()).equals(CNames.safe(instance.predicate())))
                .findFirst()
                .orElseThrow();
        Form.Mode mode = instance.access() == Access.BORROWED ? Form.Mode.READONLY : Form.Mode.MUTABLE;
        return new Form.Laid(layout.type(), layout.name(), mode);
    }
}
