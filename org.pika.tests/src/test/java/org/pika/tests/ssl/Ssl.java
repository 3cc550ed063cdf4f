package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.function.Executable;
import org.pika.synth.Synthesis;
import org.pika.synth.Synthesiser;
import org.pika.synth.c.words.Listing;
import org.pika.synth.handwritten.SpecificationChecker;
import org.pika.synth.kernel.Proof;
import org.pika.synth.proof.Verifier;
import org.pika.synth.search.SearchMonitor;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslReader;
import org.pika.synth.text.SslSource;
import org.pika.tests.ssl.check.RunTimeCheck;

/** What the tests of hand-written SSL share. */
final class Ssl {
    static final String PREDICATES = """
            predicate bag(loc p, set items) {
            | p == null => { items == {} ; emp }
            | p != null => { items == {item} ++ more ; [p, 2] ** p :-> item ** (p + 1) :-> next ** bag(next, more) }
            }
            predicate row(loc p, int count) {
            | p == null => { count == 0 ; emp }
            | p != null => { count == rest + 1 ; [p, 2] ** p :-> item ** (p + 1) :-> next ** row(next, rest) }
            }
            predicate fork(loc p, set items) {
            | p == null => { items == {} ; emp }
            | p != null => { items == west ++ {item} ++ east ;
                [p, 3] ** p :-> w ** (p + 1) :-> item ** (p + 2) :-> e ** fork(w, west) ** fork(e, east) }
            }
            predicate rising(loc p, interval span) {
            | p == null => { span == [] ; emp }
            | p != null => { span == [item] + more && item == lower span ;
                [p, 2] ** p :-> item ** (p + 1) :-> next ** rising(next, more) }
            }
            """;

    private Ssl() {}

    static SslInput input(String text) {
        return new SslInput(new SslSource("test.sus", text), List.of());
    }

    static Term term(String text) {
        return reader(text).term();
    }

    static SslReader reader(String text) {
        return new SslReader(new SslSource("piece", text), Set.of("Nil", "Cons"));
    }

    static Synthesis synthesise(SslInput input) {
        return Synthesiser.synthesise(input, Optional.of(Duration.ofMinutes(10)), SearchMonitor.SILENT);
    }

    static Proof verify(SslInput input, Synthesis synthesis, String proof) {
        return Verifier.verify(
                input,
                new SslSource("test.h", synthesis.c().header()),
                new SslSource("test.c", synthesis.c().source()),
                new SslSource("test.proof", proof));
    }

    /** Synthesises, replays the proof, and runs each goal on random heaps if that can be done. */
    static Synthesis solve(SslInput input) {
        Synthesis synthesis = synthesise(input);
        assertEquals(
                synthesis.listing().orElseThrow(),
                Listing.print(verify(input, synthesis, synthesis.proofText()).procedures()));
        SslFile file = SpecificationChecker.check(input, input.parse(warning -> {}));
        if (RunTimeCheck.applies(file) && synthesis.proof().assumptions().isEmpty()) {
            for (String goal : file.specifications().keySet()) {
                RunTimeCheck.Report report =
                        RunTimeCheck.check(file, goal, synthesis.proof().procedures(), 20);
                assertEquals(Optional.empty(), report.failure());
                assertEquals(20, report.heaps());
            }
        }
        return synthesis;
    }

    static void assertContains(String text, String part) {
        assertTrue(text.contains(part), () -> "no '" + part + "' in:\n" + text);
    }

    /** The message starts with the file, the line and the column. */
    static void assertError(String part, Executable action) {
        assertContains(assertThrows(SslException.class, action).getMessage(), part);
    }
}
