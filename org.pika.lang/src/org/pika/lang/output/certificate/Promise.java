package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;

import java.util.ArrayList;
import java.util.List;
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
    interface Proposition {
        /** {@code triple} gives what stands before the procedure's name. */
        String with(Function<Strictness, String> triple);

        default String under(Copying copying) {
            return with(copying::triple);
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
        return triple -> proposition(triple.apply(Strictness.STRICT), "");
    }

    /** The proposition, where the flat function has a result for these constants and the arguments. */
    Proposition whereComputed(Strictness strictness, String function, List<Long> constants) {
        List<String> values = Stream.concat(constants.stream().map(each -> "Int " + each), operands.stream())
                .toList();
        String evaluation =
                strictness.evaluation + " (functions pika) (foreign c) " + string(function) + " " + list(values);
        return triple -> proposition(triple.apply(strictness), premise(evaluation));
    }

    /** {@code evaluation} gives the premise, all but its result, for the values of the arguments. */
    Proposition where(Strictness strictness, Function<List<String>, String> evaluation) {
        return triple -> proposition(triple.apply(strictness), premise(evaluation.apply(operands)));
    }

    private String premise(String evaluation) {
        return line(1) + evaluation + " " + result + " ->";
    }

    private String proposition(String triple, String premise) {
        return "forall " + Stream.concat(passed.stream(), logical.stream()).collect(Collectors.joining(" "))
                + " : value," + premise
                + line(1) + triple + " " + string(procedure)
                + " " + list(passed)
                + line(2) + "(* reads *) " + list(reads)
                + line(2) + "(* takes *) " + list(takes)
                + line(2) + "(* gives *) (fun " + resultWord + " => " + list(gives) + ")";
    }

    private static String list(List<String> items) {
        return Gallina.list(items, each -> each);
    }
}
