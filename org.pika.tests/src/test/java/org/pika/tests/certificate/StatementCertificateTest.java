package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.pika.tests.certificate.Certificates.assertContains;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.lang.build.Compiled;
import org.pika.lang.output.certificate.CertificateGenerator;
import org.pika.lang.output.certificate.CoqVerdict;

/** Layouts and theorems are printed from the source, so SSL that says something else is refused, though it is proved. */
class StatementCertificateTest {
    private static final String SOURCE = """
            data List := Nil | Cons Int List;
            Dll : List >-> layout[x, prev];
            Dll Nil := emp;
            Dll (Cons head tail) := x :-> head, (x+1) :-> prev, (x+2) :-> tail, Dll tail [x];
            %generate first [Dll[readonly], Int] Int
            first : List -> Int -> Int;
            first Nil n := n;
            first (Cons n _) _ := n;
            """;

    /** The certificate of the source, but with the SSL, and so the proof and the C, of a changed one. */
    private static String mistranslated(String before, String after) {
        Compiled faulty = Certificates.compiled(SOURCE.replace(before, after));
        return CertificateGenerator.generate(
                Certificates.compiled(SOURCE).translation(),
                faulty.synthesis().proof(),
                faulty.synthesis().c().stages().orElseThrow());
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("a back pointer skips a block", "tail [x]", "tail [prev]", "does not meet its contract"),
                arguments("a borrowed argument is freed", "readonly", "mutable", "certified"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultyTranslationIsRefused(String fault, String before, String after, String reason) throws IOException {
        CoqVerdict verdict = Certificates.check(mistranslated(before, after));
        assertFalse(verdict.accepted());
        assertContains(verdict.message().replaceAll("\\s+", " "), reason);
    }

    @Test
    void otherBytesGiveNoCertificate() {
        IllegalStateException refusal =
                assertThrows(IllegalStateException.class, () -> mistranslated("x :-> head", "x :-> head : U8"));
        assertContains(refusal.getMessage(), "other bytes than its source");
    }
}
