package org.pika.lang.certificate;

import static org.pika.lang.certificate.Gallina.line;
import static org.pika.lang.certificate.Gallina.string;
import static org.pika.lang.certificate.Gallina.strings;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.synth.kernel.Inductive;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** Prints a layout predicate as a {@code layout} of the support library. */
final class LayoutWriter {
    private LayoutWriter() {}

    static String write(Inductive layout) {
        List<Parameter> parameters = layout.predicate().parameters();
        List<String> formals = parameters.subList(0, parameters.size() - 1).stream()
                .map(Parameter::name)
                .toList();
        return "Layout " + strings(formals) + " ["
                + layout.cases().stream().map(each -> line(1) + equation(each)).collect(Collectors.joining(";"))
                + "]";
    }

    private static String equation(Inductive.Case clause) {
        Term.Construct value = clause.value().orElseThrow();
        List<String> variables = variables(clause);
        int fields = value.fields().size();
        return word(clause.clause().guard())
                .map(word -> "word " + string(value.constructor()) + " " + Gallina.number(word))
                .orElseGet(() -> "block " + string(value.constructor()) + " " + strings(variables.subList(0, fields))
                        + " " + strings(variables.subList(fields, variables.size())) + line(2)
                        + TermWriter.heaplets(clause.clause().body().heap()));
    }

    /** The fields' values, and then the words that stand for those of data types. */
    static List<String> variables(Inductive.Case clause) {
        Set<String> variables =
                new LinkedHashSet<>(Terms.variables(clause.value().orElseThrow()));
        variables.addAll(clause.locals());
        return new ArrayList<>(variables);
    }

    /** The {@code n} of a guard {@code x == n}. Any other guard says that there is a block. */
    static Optional<Long> word(Term guard) {
        return guard instanceof Term.Binary equation && equation.right() instanceof Term.Int word
                ? Optional.of(word.value())
                : Optional.empty();
    }
}
