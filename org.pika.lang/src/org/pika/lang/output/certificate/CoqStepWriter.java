package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.synth.kernel.Branch;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Define;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Inductive;
import org.pika.synth.kernel.Open;
import org.pika.synth.ssl.Terms;

/** Prints the steps of a derivation that name logical variables. The checker finds the others from the program. */
final class CoqStepWriter {
    private final StringBuilder text = new StringBuilder();
    private final Map<String, Claim> claims;

    private CoqStepWriter(Map<String, Claim> claims) {
        this.claims = claims;
    }

    static String write(Derivation derivation, Map<String, Claim> claims) {
        CoqStepWriter writer = new CoqStepWriter(claims);
        writer.steps(derivation, 1);
        return writer.text.toString();
    }

    private void steps(Derivation derivation, int depth) {
        text.append('(');
        Derivation step = derivation;
        while (step.premises().size() == 1 && !(step.rule() instanceof Open)) {
            if (step.rule() instanceof Define define) {
                text.append(line(depth) + "Defines " + string(define.name()) + " " + CoqTermWriter.term(define.value())
                        + " $");
            } else if (step.rule() instanceof Call call) {
                text.append(line(depth) + call(call) + " $");
            }
            step = step.premises().get(0);
        }
        if (step.rule() instanceof Open open) {
            open(open, step, depth);
        } else if (step.rule() instanceof Branch) {
            text.append(line(depth)).append("Splits");
            for (Derivation premise : step.premises()) {
                text.append(' ');
                steps(premise, depth + 1);
            }
        } else {
            text.append(text.charAt(text.length() - 1) == '$' ? " Ends" : "Ends");
        }
        text.append(')');
    }

    private String call(Call call) {
        Claim callee = claims.get(call.callee());
        Map<String, String> given = renaming(callee.contract().results(), call.results());
        return "Calls " + CoqTermWriter.terms(call.ghosts()) + " "
                + string(given.getOrDefault(callee.resultValue(), "")) + " "
                + string(given.getOrDefault(callee.resultWord(), ""));
    }

    private void open(Open open, Derivation step, int depth) {
        Inductive layout = step.goal().kernel().inductive(open.instance().predicate());
        text.append(line(depth)).append("Opens [");
        int arms = open.arms().size();
        for (int i = 0; i < arms; i++) {
            Open.Arm arm = open.arms().get(i);
            Inductive.Case clause = layout.cases().get(arm.clause());
            Map<String, String> given = renaming(clause.locals(), arm.names());
            text.append((i == 0 ? "" : ";") + line(depth) + "naming "
                    + string(clause.value().orElseThrow().constructor()) + " "
                    + Gallina.list(variables(clause), local -> string(given.get(local))) + " ");
            steps(step.premises().get(i), depth + 1);
        }
        text.append("] ");
        if (step.premises().size() > arms) {
            steps(step.premises().get(arms), depth + 1);
        } else {
            text.append("Ends");
        }
    }

    /** The fields' values, and then the words that stand for those of data types. */
    private static Set<String> variables(Inductive.Case clause) {
        Set<String> variables =
                new LinkedHashSet<>(Terms.variables(clause.value().orElseThrow()));
        variables.addAll(clause.locals());
        return variables;
    }

    private static Map<String, String> renaming(Iterable<String> variables, List<String> names) {
        Map<String, String> given = new HashMap<>();
        variables.forEach(variable -> given.put(variable, names.get(given.size())));
        return given;
    }
}
