package org.pika.lang.output.certificate;

import java.util.Optional;

/**
 * A theorem about a C function as it is printed. It speaks of the source if it has a {@code link}, and otherwise of the
 * flat function.
 *
 * @param lemma the index of its procedure's lemma
 */
record PrintedTheorem(
        String procedure,
        Strictness strictness,
        int lemma,
        String identifier,
        Promise.Proposition proposition,
        Optional<Link> link) {

    /** The theorem about the procedure, and the tactic and the proposition that carry one back to the source. */
    record Link(String flat, String tactic, String proposition) {}

    PrintedTheorem from(Promise.Proposition ofSource, Link toSource) {
        return new PrintedTheorem(procedure, strictness, lemma, identifier, ofSource, Optional.of(toSource));
    }

    String statement(String layouts) {
        return proposition.with(each -> each.triple + " [] printed " + layouts);
    }

    /** As the one at this position among those that the certificate has. */
    String proof(int position) {
        String flat = "(certified_in_c " + strictness.mode + " " + position + ")";
        return link.map(it ->
                        "in_c " + it.flat + " " + flat + " ltac:(fun H => " + it.tactic + "H " + it.proposition + ")")
                .orElse("exact_no_check " + flat);
    }
}
