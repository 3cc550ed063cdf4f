package org.pika.tests.certificate;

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

/** Changes one definition of a certificate, leaves the rest as it is, and expects Coq to refuse. */
class MutationTest {
    private static final String ORIGINAL = Certificates.of(Certificates.resource("mutable.pika"));
    private static final String FUSED = Certificates.of(Certificates.resource("fused.pika"));
    private static final String TRAPPING = Certificates.of(Certificates.resource("traps.pika"));
    private static final String NARROW = Certificates.of(Certificates.resource("narrow.pika"));

    @Test
    void theOriginalsAreAccepted() throws IOException {
        Certificates.assertAccepted(ORIGINAL);
        Certificates.assertAccepted(FUSED);
        Certificates.assertAccepted(NARROW);
    }

    /** Quotes are written as apostrophes. */
    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("a wrong offset", "sum_onto", "('list' +> 1)", "('list' +> 0)", "Invoke"),
                arguments("an offset past the block", "sum_onto", "('list' +> 1)", "('list' +> 2)", "Load"),
                arguments("a dropped write", "positives", "Store 'list' ('n' * 2) ;;", "", "Done"),
                arguments("a dropped link", "Sll_Cons", "Store ('node' +> 1) 'tail' ;;", "", "Done"),
                arguments("a swapped branch", "positives", "('n' > 0)", "(NOT ('n' > 0))", "Done"),
                arguments("a use after free", "positives", "(Cells 2) ;;", "(Cells 2) ;; Load 'n' 'list' ;;", "Load"),
                arguments(
                        "a second free",
                        "Sll_free",
                        "(Cells 2) ;;",
                        "(Cells 2) ;; Release 'x' (Cells 2) ;;",
                        "Release"),
                arguments("a leak", "positives", "Release 'list' (Cells 2) ;;", "", "Done"),
                arguments("a write to a read-only cell", "sum_onto", "Invoke", "Store 'list' 'n' ;; Invoke", "Store"),
                arguments(
                        "a freed read-only block",
                        "sum_onto",
                        "Invoke",
                        "Release 'list' (Cells 2) ;; Invoke",
                        "Release"),
                arguments(
                        "an uninitialised cell", "Sll_Cons", "(Cells 2) ;;", "(Cells 2) ;; Load 'n' 'node' ;;", "Load"),
                arguments("a short block", "Sll_Cons", "(Cells 2)", "(Cells 1)", "Store"),
                arguments("a wrong test", "Sll_copy", "IsWord 0", "IsWord 1", "Switch"),
                arguments("a wrong accumulator", "sum_onto", "('n' + 'total')", "('n' - 'total')", "Done"),
                arguments("a wrong unit", "sum", "[0;", "[1;", "Invoke"),
                arguments("a division by zero", "ratio", "Branch", "Assign 'q' ('a' / 'b') ;; Branch", "Assign"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultyProcedureIsRefused(String fault, String procedure, String before, String after, String statement)
            throws IOException {
        assertRefusedAt(ORIGINAL, procedure, before, after, statement);
    }

    private static void assertRefusedAt(
            String original, String procedure, String before, String after, String statement) throws IOException {
        String message = refusal(mutate(original, "Definition " + procedure + "_code", before, after));
        assertContains(message, "the procedure \"" + procedure + "\" does not meet its contract");
        assertContains(message, statement);
    }

    /** The trap of a value that is used reaches the result, which no heap then holds. That of an unused one does not. */
    @Test
    void theTheoremOfTrapsSpeaksOfInputsThatTrap() throws IOException {
        Certificates.assertAccepted(TRAPPING.replace("End Theorems.", """
                Let xs := Data "Cons" [Int 2; Data "Cons" [Int 0; Data "Nil" []]].
                Goal comes_to (functions pika) (foreign c) "unless" [Int 0; Int 6; xs] (Data "Cons" [Int 3; Failed]).
                Proof. now exists 9%nat. Qed.
                Goal comes_to (functions pika) (foreign c) "unless" [Int 1; Int 6; xs] xs.
                Proof. now exists 9%nat. Qed.
                Goal comes_to (functions pika) (foreign c) "later" [xs] Failed.
                Proof. now exists 9%nat. Qed.
                End Theorems."""));
    }

    static Stream<Arguments> faultsWhereItTraps() {
        String free = "Release 'list' (Cells 2) ;; ";
        return Stream.of(
                arguments("a store to null", "shares", "Abort", "Store 0 1 ;; Abort", "Store"),
                arguments("a second free", "shares", "Abort", free + free + "Abort", "Release"),
                arguments("a division by zero", "shares", "Abort", "Assign 'q' (1 / 'n') ;; Abort", "Assign"),
                arguments("a missing trap", "shares", "Abort", "Done", "Done"),
                arguments("a trap that is taken for unreachable", "shares", "Abort", "Unreachable", "Unreachable"),
                arguments("a result for a trap", "drop_for_later", "Abort", "Store 'out' 7 ;; Done", "Done"),
                arguments("a trap for a result", "drop_for_later", "Store 'out' 7 ;; Done", "Abort", "Abort"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faultsWhereItTraps")
    void aFaultOnAPathThatTrapsIsRefused(String fault, String procedure, String before, String after, String statement)
            throws IOException {
        assertRefusedAt(TRAPPING, procedure, before, after, statement);
    }

    @Test
    void anAdditionThatSwallowsATrapIsRefused() throws IOException {
        assertContains(
                refusal(mutate(TRAPPING, "Definition later_then0_addition", "Trap", "Return 0")),
                "does not compute what it stands for");
    }

    static Stream<Arguments> faultyTests() {
        return Stream.of(
                arguments("an untested store", "boxed", "Check 0 255 'n' ;;", "", "StoreNarrow"),
                arguments("a test that always fails", "boxed", "Check", "Check 0 255 256 ;; Check", "Check 0 255 256"),
                arguments("an untested item", "poke", "Check 0 255 'c' ;;", "", "put_Array_U8"),
                arguments("a test of the index as an item", "poke", "255 'c'", "255 'i'", "Check"),
                arguments(
                        "an update out of range",
                        "poke",
                        "Abort",
                        "Invoke 'put_Array_U8' ['i'; 0; 'text'; 'out'] ;; Abort",
                        "Invoke"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faultyTests")
    void aFaultyTestOfARangeIsRefused(String fault, String procedure, String before, String after, String statement)
            throws IOException {
        assertRefusedAt(NARROW, procedure, before, after, statement);
    }

    static Stream<Arguments> faultyFusions() {
        String fused = "drop_1_third_then0_addition";
        String name = "drop@1/third/then0";
        return Stream.of(
                arguments("a wrong inspection", "third_then0_addition", "Return 7", "Return 8", "third@0"),
                arguments("a wrong argument", "third_0_addition", "[2;", "[3;", "third@0"),
                arguments(
                        "a wrong part",
                        fused,
                        "'third/then0' ['xs'] IN\n    Return 'outcome.3'",
                        "'third/then0' ['rest'] IN Return 'outcome.3'",
                        name),
                arguments("a wrong test", fused, "> 0", "> 1", name),
                arguments("a lookup that never ends", fused, "('k' - 1); 'rest'", "'k'; 'xs'", name),
                arguments("a skipped inspection", fused, "Return 'outcome'", "Return 7", name),
                arguments("a wrong split of the arguments", fused, "'drop' 2", "'drop' 1", name),
                arguments(
                        "a hidden function",
                        "additions",
                        "[(",
                        "[('drop', third_then0_addition); (",
                        "drop@1/third/then0"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faultyFusions")
    void aFaultyAdditionIsRefused(String fault, String addition, String before, String after, String culprit)
            throws IOException {
        assertContains(
                refusal(mutate(FUSED, "Definition " + addition, before, after)),
                "the function \"" + culprit + "\" does not compute what it stands for");
    }

    /** The derivation is changed to suit, so that only the measure is wrong. */
    @Test
    void endlessRecursionIsRefused() throws IOException {
        String looping = mutate(ORIGINAL, "Definition Sll_copy_code", "['tail';", "['x';");
        String message = refusal(mutate(looping, "Definition Sll_copy_lemma", "Calls ['#tail']", "Calls ['#x']"));
        assertContains(message, "\"Sll_copy\" does not meet its contract");
        assertContains(message, "Invoke");
    }

    /** The derivation is changed to suit, so that only the order is wrong. */
    @Test
    void aReadThatIsScheduledAfterItsValueIsConsumedIsRefused() throws IOException {
        String late = Certificates.of(Certificates.resource("schedule.pika"))
                .replaceFirst("(?s)(Allocate \"@sizeOfT\".*?)(Allocate \"@insertOfT\".*?)(Allocate \"set\")", "$2$1$3")
                .replaceFirst("(Calls .* \"sizeOfT\" \"\" \\$)(\\s+)(Calls .* \\$) Ends", "$3$2$1 Ends");
        String message = refusal(late);
        assertContains(message, "\"fields\" does not meet its contract");
        assertContains(message, "Invoke \"size\"");
    }

    @Test
    void aProcedureCannotLeaveItsTaskToItself() throws IOException {
        String message = refusal(mutate(ORIGINAL, "Definition sum_code", "'sum_onto' [0; ", "'sum' ["));
        assertContains(message, "\"sum\" does not meet its contract");
    }

    @Test
    void anotherFunctionIsRefused() throws IOException {
        assertContains(
                refusal(mutate(ORIGINAL, "Definition positives_function", "* 2", "* 3")), "\"positives\" does not");
    }

    @Test
    void anotherLayoutIsRefused() throws IOException {
        assertContains(refusal(mutate(ORIGINAL, "Definition Sll_layout", "'Nil' 0", "'Nil' 1")), "does not meet");
    }

    @Test
    void aTheoremThatClaimsMoreIsRefused() throws IOException {
        assertContains(refusal(mutate(ORIGINAL, "Theorem sum_correct", "|-> result", "|-> (Int 0)")), "certified");
    }

    @Test
    void aWrongTestIsRefused() throws IOException {
        assertContains(refusal(mutate(ORIGINAL, "Definition test_1_expected_function", "8", "9")), "evaluate_alike");
    }

    @Test
    void aLayoutThatNoHeapHoldsIsRefused() throws IOException {
        String unused = ORIGINAL.replace(
                "[(\"Sll\", Sll_layout)",
                "[(\"Sll\", Sll_layout); (\"Twice\", Layout [\"x\"]"
                        + " [block \"Nil\" [] [] [\"x\" :-> 0; \"x\" :-> 0]])");
        String claimed = mutate(unused, "Example Sll_inhabited", "'Sll'", "'Twice'");
        assertContains(
                refusal(mutate(claimed, "Example Sll_inhabited", "; Data 'Cons' [Int 0; Data 'Nil' []]", "")),
                "lays_out");
    }

    @Test
    void anAdmittedTheoremIsRefused() throws IOException {
        String admitted = mutate(ORIGINAL, "Theorem sum_correct", "Qed.", "Admitted.");
        assertContains(refusal(admitted), "Axioms: sum_correct");
    }

    private static String mutate(String text, String definition, String before, String after) {
        int start = text.indexOf(definition + " ");
        int at = text.indexOf(before.replace('\'', '"'), start);
        assertTrue(start >= 0 && at >= 0 && at < text.indexOf("\n\n", start), "no " + before + " in " + definition);
        return text.substring(0, at) + after.replace('\'', '"') + text.substring(at + before.length());
    }

    private static String refusal(String certificate) throws IOException {
        CoqVerdict verdict = Certificates.check(certificate);
        assertFalse(verdict.accepted());
        return verdict.message().replaceAll("\\s+", " ");
    }
}
