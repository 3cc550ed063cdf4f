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
    record Link(String flat, Promise.Proposition ofFlat, String tactic, String proposition) {}

    PrintedTheorem from(Promise.Proposition ofSource, Link toSource) {
        return new PrintedTheorem(procedure, strictness, lemma, identifier, ofSource, Optional.of(toSource));
    }

    String statement(String layouts) {
        return proposition.byValue("[] printed " + layouts);
    }

    /** As the one at this position among those that the certificate has. */
    String proof(int position, String layouts) {
        String certified = "(certified_in_c " + strictness.mode + " " + position + ")";
        String flat = proposition.hasPointers() ? proposition.fromContract(certified) : certified;
        return link.map(it -> proposition.hasPointers()
                        ? "assert (H : " + it.ofFlat.byValue("[] printed " + layouts) + ") by exact_no_check " + flat
                                + "; " + it.tactic + "H " + it.proposition
                        : "in_c " + it.flat + " " + flat + " ltac:(fun H => " + it.tactic + "H " + it.proposition + ")")
                .orElse("exact_no_check " + flat);
    }
}
