package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.ownership.Head;

/**
 * The statement of a theorem or a hypothesis, printed from the forms that the source gives a function. Coq compares it
 * with the contract that came through the SSL.
 */
final class Promise {
    /** What a procedure does with its arguments. */
    enum Duty {
        COMPUTE,
        /** As {@link #COMPUTE}, in the user's C, which is passed only roots. */
        SUPPLY,
        COPY,
        FREE
    }

    /** The text of a statement, for any meaning of the procedures. */
    final class Proposition {
        private final Strictness strictness;
        private final String premise;

        private Proposition(Strictness strictness, String premise) {
            this.strictness = strictness;
            this.premise = premise;
        }

        String under(Copying copying) {
            return text(copying.triple(strictness), quantified().toList(), passed, reads);
        }

        boolean hasPointers() {
            return !pointees.isEmpty();
        }

        /** Of a C function as a certificate has it, where a {@code Ptr} argument is its value. {@code meaning} follows the word for a triple. */
        String byValue(String meaning) {
            List<String> values = passed.stream()
                    .map(word -> pointees.getOrDefault(word, word))
                    .toList();
            List<String> others = new ArrayList<>(reads);
            pointees.forEach((word, value) -> others.remove(word + " |-> " + value));
            return text(strictness.triple + " " + meaning, remaining(), values, others);
        }

        /** A proof of that, from one of the contract that {@code Pointers.v} makes, which has an idle variable for each pointer. */
        String fromContract(String proof) {
            return "(fun " + String.join(" ", remaining()) + " => " + proof + " " + inContract("(Int 0)") + ")";
        }

        String toContract(String proof) {
            return "(fun (" + inContract("_") + " : value) => " + proof + " " + String.join(" ", remaining()) + ")";
        }

        private List<String> remaining() {
            return quantified()
                    .map(word -> pointees.getOrDefault(word, word))
                    .distinct()
                    .toList();
        }

        private String inContract(String idle) {
            return quantified()
                    .map(word -> pointees.containsValue(word) ? idle : pointees.getOrDefault(word, word))
                    .collect(Collectors.joining(" "));
        }

        private Stream<String> quantified() {
            return Stream.concat(passed.stream(), logical.stream());
        }

        private String text(String triple, List<String> variables, List<String> arguments, List<String> read) {
            return "forall " + String.join(" ", variables) + " : value," + premise + line(1) + triple + " "
                    + string(procedure) + " " + list(arguments) + line(2) + "(* reads *) " + list(read) + line(2)
                    + "(* takes *) " + list(takes) + line(2) + "(* gives *) (fun " + resultWord + " => " + list(gives)
                    + ")";
        }
    }

    private final LayoutTable layouts;
    private final String procedure;
    private final Duty duty;
    private final CoqIdentifiers identifiers = new CoqIdentifiers();
    private final List<String> passed = new ArrayList<>();
    private final List<String> logical = new ArrayList<>();
    private final List<String> operands = new ArrayList<>();
    private final List<String> reads = new ArrayList<>();
    private final List<String> takes = new ArrayList<>();
    private final List<String> gives = new ArrayList<>();

    /** The variable for the value behind each {@code Ptr} argument. */
    private final Map<String, String> pointees = new HashMap<>();

    private String resultWord = "_";
    private String result = "";

    /** Of {@code head} it takes only names, and the argument at which the result's cell points at first. */
    Promise(LayoutTable layouts, String procedure, Duty duty, Form.Arrow forms, Head head) {
        this.layouts = layouts;
        this.procedure = procedure;
        this.duty = duty;
        String start = "ANY";
        for (int i = 0; i < forms.parameters().size(); i++) {
            Head.Argument argument = head.arguments().get(i);
            addArgument(
                    argument.variable().variable().name(), forms.parameters().get(i));
            start = head.inPlace().equals(Optional.of(argument.variable())) ? passed.get(i) : start;
        }
        if (duty != Duty.FREE) {
            addResult(forms.result(), start);
        }
        for (int i = 0; i < forms.parameters().size(); i++) {
            addWidth(forms.parameters().get(i), passed.get(i), takes);
        }
    }

    private void addArgument(String name, Form form) {
        String word = identifiers.claim(form instanceof Form.ByAddress ? name + "At" : name);
        passed.add(word);
        if (form instanceof Form.Laid laid) {
            Layout layout = layouts.named(laid.layout());
            String links = Gallina.list(
                    LayoutTable.parameters(layout),
                    link -> duty == Duty.SUPPLY ? "Int 0" : quantify(name + "'" + link));
            String value = quantify(name + "_value");
            boolean isTaken = laid.mode() == Form.Mode.MUTABLE || layout.size() == 0;
            (isTaken ? takes : reads).add("Laid " + string(layout.name()) + " " + word + " " + links + " " + value);
            operands.add(value);
        } else if (form instanceof Form.ByAddress) {
            String value = quantify(name);
            reads.add(word + " |-> " + value);
            pointees.put(word, value);
            operands.add(value);
        } else {
            operands.add(word);
        }
    }

    private void addResult(Form form, String start) {
        String out = identifiers.claim(Head.OUT);
        passed.add(out);
        takes.add(out + " |-> " + start);
        if (form instanceof Form.Laid laid) {
            resultWord = identifiers.claim(Head.RESULT);
            result = duty == Duty.COPY ? operands.get(0) : quantify(Head.RESULT + "_value");
            String links = Gallina.list(LayoutTable.parameters(layouts.named(laid.layout())), link -> "Int 0");
            gives.add(out + " |-> " + resultWord);
            gives.add("Laid " + string(laid.layout()) + " " + resultWord + " " + links + " " + result);
        } else {
            result = quantify(Head.RESULT);
            gives.add(out + " |-> " + result);
            addWidth(form, result, gives);
        }
    }

    private String quantify(String wish) {
        String name = identifiers.claim(wish);
        logical.add(name);
        return name;
    }

    private static void addWidth(Form form, String value, List<String> heaplets) {
        if (form.width().isNarrow()) {
            heaplets.add("Within " + Gallina.bounds(form.width()) + " " + value);
        }
    }

    /** The proposition of a copy or a free, which holds whatever the value. */
    Proposition always() {
        return new Proposition(Strictness.STRICT, "");
    }

    /** The proposition, where the flat function has a result for these constants and the arguments. */
    Proposition whereComputed(Strictness strictness, String function, List<Long> constants) {
        List<String> values = Stream.concat(constants.stream().map(each -> "Int " + each), operands.stream())
                .toList();
        String evaluation =
                strictness.evaluation + " (functions pika) (foreign c) " + string(function) + " " + list(values);
        return new Proposition(strictness, premise(evaluation));
    }

    /** {@code evaluation} gives the premise, all but its result, for the values of the arguments. */
    Proposition where(Strictness strictness, Function<List<String>, String> evaluation) {
        return new Proposition(strictness, premise(evaluation.apply(operands)));
    }

    private String premise(String evaluation) {
        return line(1) + evaluation + " " + result + " ->";
    }

    private static String list(List<String> items) {
        return Gallina.list(items, each -> each);
    }
}
