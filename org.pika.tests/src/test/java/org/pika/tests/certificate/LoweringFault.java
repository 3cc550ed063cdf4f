package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.regex.Pattern;

/** In a function before loops, the first {@code right} becomes {@code wrong}. Quotes are written as backticks. */
record LoweringFault(String name, String function, String right, String wrong) {
    /** An example for the module {@code InC}, that the checker refuses the function with the fault. */
    String refusal(String certificate) {
        String faulty = put(certificate, function.replace(' ', '_') + "_before");
        return refused(name, "prototypes", "((\"%s\", %s) :: Loops.before)".formatted(function, faulty));
    }

    /** A module with the fault in the revised procedures, from the function's on. It goes before them, and repeats what follows them. */
    String refusalOfRevision(String certificate) {
        int end = certificate.indexOf(".\n\n", certificate.indexOf("Definition revisions "));
        return """
                Module %s.
                Definition revisions : table procedure := %s%s
                Example refused : verdict (extended unboxed additions) assumptions lemmas plenty <> None.
                Proof. vm_compute. first [discriminate | fail 1 "accepted: %s"]. Qed.
                End %1$s.
                """.formatted(
                        name.replace(' ', '_'),
                        put(certificate, "revisions"),
                        certificate.substring(end, certificate.indexOf("Lemma rewritten", end)),
                        name);
    }

    private String put(String certificate, String definition) {
        int start = certificate.indexOf("Definition " + definition + " ");
        assertTrue(start >= 0, definition);
        String term = certificate
                .substring(certificate.indexOf(":=", start) + 2, certificate.indexOf(".\n\n", start))
                .replaceAll("\\s+", " ")
                .replace('"', '`');
        int from = Math.max(0, term.indexOf("(`" + function + "`, Procedure"));
        assertTrue(term.indexOf(right, from) >= 0, "no " + right + " in " + term);
        return (term.substring(0, from) + term.substring(from).replaceFirst(Pattern.quote(right), wrong))
                .replace('`', '"');
    }

    static String refused(String name, String prototypes, String before) {
        return """
                Example %s : Compiled.unlowered unboxed assumptions lemmas vocabulary %s %s Loops.after Loops.claims exports <> None.
                Proof. vm_compute. first [discriminate | fail 1 "accepted: %s"]. Qed.
                """.formatted(name.replace(' ', '_'), prototypes, before, name);
    }
}
