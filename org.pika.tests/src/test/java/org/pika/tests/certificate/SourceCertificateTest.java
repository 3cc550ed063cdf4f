package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.pika.tests.certificate.Certificates.assertContains;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.lang.output.certificate.CoqVerdict;

/** Coq compares the flat functions with the source, and so notices a fault in a pass between them. */
class SourceCertificateTest {
    private static final String ORIGINAL = Certificates.of(Certificates.resource("written.pika"));

    /** Without the procedures' proofs, which would notice a changed function first. */
    private static final String COMPARISON = ORIGINAL.substring(0, ORIGINAL.indexOf("(** * Proof"))
            + ORIGINAL.substring(
                    ORIGINAL.indexOf("(** * The program as it is written"), ORIGINAL.indexOf("End AsWritten."))
            + "End AsWritten. Print Assumptions AsWritten.propositions.";

    @Test
    void eachTheoremOfAnExportHasItsCorollary() throws IOException {
        String corners = Certificates.of(Certificates.resource("corners.pika"));
        Certificates.assertAccepted(corners);
        assertFalse(corners.contains("is not carried back"));
        assertContains(corners, "Corollary chosen_traps_as_written");
        assertContains(corners, "Fact test_at_line_");
    }

    @Test
    void aGenericFunctionIsStatedOnce() {
        assertEquals(
                1,
                COMPARISON
                        .lines()
                        .filter(line -> line.matches("Definition least\\w*_text.*"))
                        .filter(line -> line.contains("type_a"))
                        .count());
        assertContains(COMPARISON, "made \"least\" [FLOAT] least_text");
        assertContains(COMPARISON, "made \"least\" [(DATA \"List\" [])] least_text");
    }

    @Test
    void whatIsNotComparedIsNamed() {
        assertContains(
                Certificates.of(LongPrograms.SHARED_LETS.source(20)),
                "f_correct is not carried back to the source, because of the size of a function");
    }

    @Test
    void aTrapIsFailedOnlyWhereItIsUsed() throws IOException {
        Certificates.assertAccepted(COMPARISON.replace("End AsWritten.", """
            Goal forall c, source_comes_to source c "share" [Int 1; Int 0] Failed. Proof. split; [easy | now exists 20%nat]. Qed.
            Goal forall c, source_computes source c "share" [Int 0; Int 0] (Int 8). Proof. split; [easy | now exists 20%nat]. Qed.
            End AsWritten."""));
    }

    /** Quotes are written as apostrophes. */
    static Stream<Arguments> faults() {
        return Stream.of(
                arguments(
                        "specialisation swaps what a lambda captures",
                        "each/",
                        "['a'; 'b'; 'n'] IN",
                        "['b'; 'a'; 'n'] IN"),
                arguments(
                        "specialisation picks another lambda",
                        "each/",
                        "'scaled/lambda1' ['n'] IN",
                        "'scaled/lambda0' [1; 0; 'n'] IN"),
                arguments("a failed guard does not fall through", "pick", "ELSE IF ((NOT", "ELSE IF (FALSE && (NOT"),
                arguments("a nested pattern binds the wrong field", "pick", "Return 'n'", "Return 'm'"),
                arguments(
                        "a part gets the wrong arguments",
                        "share",
                        "'share/part1' ['a'; 'b']",
                        "'share/part1' ['b'; 'a']"),
                arguments(
                        "flattening drops a trap",
                        "share",
                        "Trap\n    ELSE Return ('a' / 'b')",
                        "Return 0 ELSE Return ('a' / 'b')"),
                arguments("pruning takes the wrong arm", "ordered", "ELSE Return 30", "ELSE Trap"),
                arguments("a width is tested too narrowly", "next", "<= 255", "<= 127"),
                arguments(
                        "a width is not tested",
                        "next",
                        "Trap\n  ELSE Return 'number'",
                        "Return 'number' ELSE Return 'number'"),
                arguments("an instance compares at another type", "least_Float", "'x' FLT 'y'", "'x' < 'y'"),
                arguments("a call goes to another instance", "leasts", "<- 'least_Float'", "<- 'least_List'"),
                arguments("a derived comparison is the wrong way round", "compare_List", "Return (-1)", "Return 1"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultyPassIsRefused(String fault, String function, String before, String after) throws IOException {
        String wanted = before.replace('\'', '"');
        int at = COMPARISON.indexOf(wanted);
        assertTrue(at >= 0 && at < COMPARISON.indexOf("(** * Layouts"), before);
        CoqVerdict verdict = Certificates.check(
                COMPARISON.substring(0, at) + after.replace('\'', '"') + COMPARISON.substring(at + wanted.length()));
        assertFalse(verdict.accepted());
        String message = verdict.message().replaceAll("\\s+", " ");
        assertContains(message, "the function \"" + function);
        assertContains(message, "does not compute what its source does");
    }
}
