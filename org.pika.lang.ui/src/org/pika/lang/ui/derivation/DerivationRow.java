package org.pika.lang.ui.derivation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.proof.StepPrinter;
import org.pika.synth.text.SslPrinter;

/**
 * A row of the tree. Rules that follow one another are siblings, and only a rule with several premises has children,
 * so the tree is as deep as the program's branches.
 *
 * @param isHeading whether the row stands for a whole procedure or case, and not for the first rule of it
 */
record DerivationRow(String name, String detail, Derivation derivation, boolean isHeading) {
    static DerivationRow procedure(Derivation derivation) {
        return new DerivationRow(derivation.goal().specification().name(), "", derivation, true);
    }

    List<DerivationRow> children() {
        List<DerivationRow> children = new ArrayList<>();
        if (isHeading) {
            Derivation next = derivation;
            children.add(rule(next));
            while (next.premises().size() == 1) {
                next = next.premises().get(0);
                children.add(rule(next));
            }
        } else if (derivation.premises().size() > 1) {
            derivation
                    .premises()
                    .forEach(premise -> children.add(new DerivationRow("case", assumption(premise), premise, true)));
        }
        return children;
    }

    boolean hasChildren() {
        return isHeading || derivation.premises().size() > 1;
    }

    private static DerivationRow rule(Derivation derivation) {
        String[] words = StepPrinter.print(derivation.rule()).split(" +", 2);
        return new DerivationRow(words[0], words.length > 1 ? words[1] : "", derivation, false);
    }

    /** What a premise knows that this goal does not. */
    private String assumption(Derivation premise) {
        List<String> known =
                derivation.goal().pre().pure().stream().map(SslPrinter::term).toList();
        return premise.goal().pre().pure().stream()
                .map(SslPrinter::term)
                .filter(fact -> !known.contains(fact))
                .limit(2)
                .collect(Collectors.joining(", "));
    }
}
