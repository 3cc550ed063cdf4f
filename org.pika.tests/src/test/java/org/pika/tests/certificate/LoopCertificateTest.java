package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.certificate.Certificates.assertContains;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pika.lang.output.certificate.CoqVerdict;

/** Puts a fault into what each step of loops has made, and expects Coq to refuse. */
class LoopCertificateTest {
    private static final String ORIGINAL = Certificates.of(Certificates.resource("loops.pika"));

    @Test
    void theOriginalIsAccepted() throws IOException {
        Certificates.assertAccepted(ORIGINAL);
    }

    /** Path by path, each of these would take Coq a million times as long as one path. */
    @Test
    void longRowsOfTestsAreAccepted() throws IOException {
        Certificates.assertAccepted(loopsOf(Certificates.of("""
        data List := Nil | Cons Int List;
        data Sum := Number Int | Plus Sum Sum;
        Tight : Sum >-> layout packed;

        %%generate wide
        wide : Int -> Int;
        wide n := if n < 1 then 1 else %s 0;

        %%generate numbers
        numbers : Int -> Tight;
        numbers n := %s Number n %s;

        %%generate skip [List[mutable]] List
        skip : List -> List;
        skip %s rest %s := rest;
        skip other := other;
        """.formatted(
                        twenty("wide (n - #) +"),
                        twenty("Plus (Number (n + #)) ("),
                        twenty(")"),
                        twenty("(Cons x#"),
                        twenty(")")))));
    }

    private static String twenty(String piece) {
        return IntStream.rangeClosed(1, 20)
                .mapToObj(i -> piece.replace("#", Integer.toString(i)))
                .collect(Collectors.joining(" "));
    }

    /** In the printed function, the first {@code right} becomes {@code wrong}. Quotes are written as apostrophes. */
    private record Fault(String name, String function, String right, String wrong) {
        String term() {
            int start = ORIGINAL.indexOf("Definition " + function + "_after ");
            assertTrue(start >= 0, function);
            String term = ORIGINAL.substring(ORIGINAL.indexOf(":=", start) + 2, ORIGINAL.indexOf(".\n\n", start))
                    .replaceAll("\\s+", " ");
            String sought = right.replace('\'', '"');
            assertTrue(term.contains(sought), "no " + right + " in " + term);
            return term.replaceFirst(Pattern.quote(sought), wrong.replace('\'', '"'));
        }

        String refusal() {
            return "Example %s : unlike before ((\"%s\", %s) :: after) junctions claims <> None.\nProof. vm_compute. first [discriminate | fail 1 \"accepted: %s\"]. Qed.\n"
                    .formatted(name.replace(' ', '_'), function, term(), name);
        }
    }

    private static final List<Fault> FAULTS = List.of(
            new Fault("CallsToJumps keeps the hole", "positives", "Set_ 'hole' (OP '&->tail' ['list']);", ""),
            new Fault("CallsToJumps drops a result", "positives", "Put 'hole' 'rest';", ""),
            new Fault("ResultRegisters starts empty", "positives", "Copy 'result' 'list'", "Set_ 'result' 0"),
            new Fault("ParallelMoves overwrites", "rotate", "'a' 'next_a'", "'a' 'b'"),
            new Fault("GroupMerger confuses parameters", "rotate", "Return 'a'", "Return 'b'"),
            new Fault("GroupEntries starts elsewhere", "isOdd", "[1;", "[0;"),
            new Fault("ControlFlow jumps elsewhere", "isEven_group", "Goto 'isEven']", "Goto 'isOdd']"),
            new Fault("ControlFlow negates a loop", "Sll_free", "(NE", "(EQ"),
            new Fault("BranchFlattening falls through", "positives", "Goto 'positives'", "Set_ 'n' 'n'"),
            new Fault("CDeadCode drops a free", "Sll_free", "Do 'PIKA_FREE(_, sizeof(Sll))' ['x'];", ""),
            new Fault("Tidying negates a test", "isEmpty", "(EQ", "(NE"),
            new Fault("Tidying reads after a free", "Sll_free", "'x' 'tail'", "'x' (OP '->tail' ['x'])"),
            new Fault("a read before its test", "height_within", "If (EQ", "Set_ 'l' (OP '->l' ['tree']); If (EQ"),
            new Fault("BaseCases gives a wrong value", "height_within", "'@a' 0", "'@a' 1"),
            new Fault("BaseCases tests another argument", "height_within", "(EQ 'r' 0)", "(EQ 'l' 0)"),
            new Fault("DepthLimits passes a wrong argument", "height_within", "deep' ['tree']", "deep' [0]"),
            new Fault(
                    "DepthLimits hands a call to itself",
                    "height",
                    "_within' ['tree'; (CONSTANT 'PIKA_LEVELS')]",
                    "' ['tree']"),
            new Fault("GroupEntries fills from another entry", "dropFirst", "'start' 1", "'start' 0"),
            new Fault("GroupEntries passes no cell", "dropFirst", "Aim 'hole' '#result'", "Set_ 'hole' 0"),
            new Fault("ExplicitStack does not save a variable", "height_deep", "Set_ '..1.r' 'r';", ""),
            new Fault("ExplicitStack saves another variable", "height_deep", "'..1.r' 'r'", "'..1.r' 'l'"),
            new Fault("ExplicitStack does not restore a variable", "wide_deep", "Set_ 'n' '..6.n';", ""),
            new Fault("ExplicitStack resumes elsewhere", "height_deep", "'.caller' 1", "'.caller' 0"),
            new Fault("ExplicitStack reads another alternative", "wide_deep", "'n' '..5.n'", "'n' '..6.n'"),
            new Fault("ExplicitStack overwrites in the union", "height_deep", "Descend", "Fill '..0.'; Descend"),
            new Fault("ExplicitStack makes no room", "Bin_free", "Reserve;", ""),
            new Fault("ExplicitStack does not push", "Bin_free", "Descend;", ""),
            new Fault("ExplicitStack does not pop", "Bin_copy", "Pop;", ""),
            new Fault("ExplicitStack returns with frames left", "Bin_free", "(EQ '.#depth' 0)", "1"),
            new Fault("CallsToJumps loses an unfinished result", "mirror_deep", "Copy 'result' '.result';", ""),
            new Fault(
                    "CallsToJumps skips the store of a leaf",
                    "Bin_copy",
                    "If (EQ 'l' 0) [ Write",
                    "If (EQ 'l' 0) [Goto 'Bin_copy'; Write"),
            new Fault("Spills does not spill", "wide_deep", "Set_ '.kept.first' '@first';", ""),
            new Fault("Spills reads a variable of another call", "wide_deep", "['.kept.first';", "['@first';"));

    @Test
    void eachFaultIsRefused() throws IOException {
        Certificates.assertAccepted(loopsOf(ORIGINAL)
                .replace(
                        "End Loops.",
                        FAULTS.stream().map(Fault::refusal).collect(Collectors.joining()) + "End Loops."));
    }

    @Test
    void aRefusalNamesItsFunction() throws IOException {
        CoqVerdict verdict = Certificates.check(loopsOf(ORIGINAL).replace("Descend;", ""));
        assertFalse(verdict.accepted());
        assertContains(
                verdict.message().replaceAll("\\s+", " "),
                "the C function \"Bin_copy\" does not do what it did before loops");
    }

    /** The module alone, which Coq checks in less time. */
    private static String loopsOf(String certificate) {
        return "From Pika Require Import Values.\nFrom Pika Require Simulation.\nOpen Scope string_scope.\n"
                + certificate.substring(certificate.indexOf("Module Loops."), certificate.indexOf("End Loops."))
                + "Print Assumptions preserved.\nEnd Loops.\n";
    }
}
