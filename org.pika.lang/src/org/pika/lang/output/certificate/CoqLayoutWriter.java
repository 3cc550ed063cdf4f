package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;
import static org.pika.lang.output.certificate.Gallina.strings;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.synth.kernel.Inductive;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Terms;

/** Prints a layout predicate as a {@code layout} of the support library. */
final class CoqLayoutWriter {
    private CoqLayoutWriter() {}

    static String write(Inductive layout) {
        Representation representation = layout.representation();
        if (representation.isArray()) {
            return CoqArrays.layout(representation.item());
        }
        List<String> formals = new ArrayList<>(List.of(representation.root()));
        formals.addAll(representation.parameters());
        return "Layout " + strings(formals) + " ["
                + layout.cases().stream()
                        .map(each -> line(1)
                                + equation(each, representation.variants().get(each.index())))
                        .collect(Collectors.joining(";"))
                + "]";
    }

    private static String equation(Inductive.Case clause, Variant variant) {
        if (variant instanceof Variant.Immediate immediate) {
            return "word " + string(variant.constructor()) + " " + Gallina.number(immediate.word());
        }
        List<String> variables = variables(clause);
        int fields = ((Variant.Block) variant).fields().size();
        List<Heaplet> heap = new ArrayList<>(clause.clause().body().heap());
        for (Slot.Field field : ((Variant.Block) variant).fields()) {
            if (field.needsTest()) {
                heap.add(CoqTermWriter.within(field.width(), field.name()));
            }
        }
        return "block " + string(variant.constructor()) + " " + strings(variables.subList(0, fields)) + " "
                + strings(variables.subList(fields, variables.size())) + line(2)
                + CoqTermWriter.heaplets(heap);
    }

    /** The fields' values, and then the words that stand for those of data types. */
    static List<String> variables(Inductive.Case clause) {
        Set<String> variables =
                new LinkedHashSet<>(Terms.variables(clause.value().orElseThrow()));
        variables.addAll(clause.locals());
        return new ArrayList<>(variables);
    }
}
