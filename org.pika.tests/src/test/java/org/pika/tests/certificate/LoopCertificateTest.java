package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.pika.tests.certificate.Certificates.assertContains;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.lang.output.certificate.CoqVerdict;
import org.pika.tests.support.Cli;

/** Puts a fault into what each step of loops has made, and expects Coq to refuse. */
class LoopCertificateTest {
    private static final String ORIGINAL = Certificates.of(Certificates.resource("loops.pika"));

    @Test
    void theOriginalIsAccepted() throws IOException {
        Certificates.assertAccepted(ORIGINAL);
        Certificates.assertAccepted(loopsOf(ORIGINAL));
    }

    @Test
    void onlyExplicitStacksAreTrusted() {
        assertEquals(List.of("height_deep", "forks_onto_deep", "Bin_copy", "Bin_free"), trusted(ORIGINAL));
    }

    @Test
    void verifyNamesWhatIsTrusted(@TempDir Path folder) {
        Path source = Certificates.resource("loops.pika");
        Cli.pika("build", source, "-o", folder).assertSuccess();
        assertContains(
                Cli.pika("verify", source, "-o", folder).assertSuccess().out(),
                "left out: the loops and explicit stacks of height_deep, forks_onto_deep, Bin_copy, Bin_free;");
    }

    @Test
    void aFunctionWithTooManyPathsIsTrusted() throws IOException {
        String calls = IntStream.rangeClosed(1, 20)
                .mapToObj(step -> "wide (n - " + step + ")")
                .collect(Collectors.joining(" + "));
        String certificate =
                Certificates.of("%generate wide\nwide : Int -> Int;\nwide n := if n < 1 then 1 else " + calls + ";");
        assertTrue(trusted(certificate).contains("wide_onto"), trusted(certificate)::toString);
        Certificates.assertAccepted(loopsOf(certificate));
    }

    @Test
    void aVeryLongFunctionIsTrusted() {
        String lets = IntStream.range(0, 800)
                .mapToObj(i -> "let x" + (i + 1) + " := x" + i + " * x" + i + " + 1 in ")
                .collect(Collectors.joining());
        assertEquals(
                List.of("chain"),
                trusted(Certificates.of("%generate chain\nchain : Int -> Int;\nchain x0 := " + lets + "x800;")));
    }

    /** Quotes are written as apostrophes. */
    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("CallsToJumps keeps the hole", "positives", "Set_ 'hole' (OP '&->tail' ['list']);", ""),
                arguments("CallsToJumps drops a result", "positives", "Put 'hole' 'rest';", ""),
                arguments("ResultRegisters starts empty", "positives", "'result' 'list'", "'result' 0"),
                arguments("ParallelMoves overwrites", "rotate", "'a' 'next_a'", "'a' 'b'"),
                arguments("GroupMerger confuses parameters", "rotate", "Return 'a'", "Return 'b'"),
                arguments("GroupEntries starts elsewhere", "isOdd", "[1;", "[0;"),
                arguments("ControlFlow jumps elsewhere", "isEven_group", "Goto 'isEven']", "Goto 'isOdd']"),
                arguments("ControlFlow negates a loop", "Sll_free", "(NE", "(EQ"),
                arguments("BranchFlattening falls through", "positives", "Goto 'positives'", "Set_ 'n' 'n'"),
                arguments("CDeadCode drops a free", "Sll_free", "Do 'PIKA_FREE(_, sizeof(Sll))' ['x'];", ""),
                arguments("Tidying negates a test", "isEmpty", "(EQ", "(NE"),
                arguments("Tidying reads after a free", "Sll_free", "'x' 'tail'", "'x' (OP '->tail' ['x'])"),
                arguments("a read before its test", "height_within", "If (EQ", "Set_ 'l' (OP '->l' ['tree']); If (EQ"),
                arguments("BaseCases gives a wrong value", "height_within", "'@a' 0", "'@a' 1"),
                arguments("BaseCases tests another argument", "height_within", "(EQ 'r' 0)", "(EQ 'l' 0)"),
                arguments("DepthLimits passes a wrong argument", "height_within", "deep' ['tree']", "deep' [0]"),
                arguments(
                        "DepthLimits hands a call to itself",
                        "height",
                        "_within' ['tree'; (CONSTANT 'PIKA_LEVELS')]",
                        "' ['tree']"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultyFunctionIsRefused(String fault, String function, String right, String wrong) throws IOException {
        String loops = loopsOf(ORIGINAL);
        int start = loops.indexOf("Definition " + function + "_after ");
        int at = loops.indexOf(right.replace('\'', '"'), start);
        assertTrue(start >= 0 && at >= 0 && at < loops.indexOf("\n\n", start), "no " + right + " in " + function);
        CoqVerdict verdict = Certificates.check(
                loops.substring(0, at) + wrong.replace('\'', '"') + loops.substring(at + right.length()));
        assertFalse(verdict.accepted());
        assertContains(
                verdict.message().replaceAll("\\s+", " "),
                "the C function \"" + function + "\" does not do what it did before loops");
    }

    /** The module alone, which Coq checks in less time. */
    private static String loopsOf(String certificate) {
        return "From Pika Require Import Values.\nFrom Pika Require Simulation.\nOpen Scope string_scope.\n"
                + certificate.substring(certificate.indexOf("Module Loops."), certificate.indexOf("End Loops."))
                + "Print Assumptions preserved.\nEnd Loops.\n";
    }

    private static List<String> trusted(String certificate) {
        String list = certificate.substring(
                certificate.indexOf("Definition trusted"), certificate.indexOf("Definition claims"));
        return Pattern.compile("] \"(\\w+)\"")
                .matcher(list)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
