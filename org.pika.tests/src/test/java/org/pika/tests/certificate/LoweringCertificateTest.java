package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.pika.tests.certificate.Certificates.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.output.certificate.CoqVerdict;
import org.pika.tests.support.Cli;

/** Puts a fault into what each step from the procedures to C has made, and expects Coq to refuse. */
class LoweringCertificateTest {
    private static final String ORIGINAL = Certificates.of(Certificates.resource("lowering.pika"));

    private static final List<LoweringFault> FAULTS = List.of(
            new LoweringFault("ProcedureLowering returns another variable", "leftOf", "Return `l`", "Return `tree2`"),
            new LoweringFault("ProcedureLowering confuses temporaries", "eval", "[`@evalOfA`; 2]", "[`@divisor`; 2]"),
            new LoweringFault(
                    "ProcedureLowering passes another argument", "mirror body", "`mirror` [`r`]", "`mirror` [`l`]"),
            new LoweringFault(
                    "ProcedureLowering calls another function", "mirror body", "`mirror` [`r`]", "`leftOf` [`r`]"),
            new LoweringFault(
                    "ProcedureLowering loses a result", "mirror body", "Write (OP `&->left` [`tree2`]) `#`;", ""),
            new LoweringFault("ProcedureLowering tests another width", "narrow body", "#9)` [`number`]", "#9)` [`n`]"),
            new LoweringFault("ProcedureLowering does not trap", "eval", "Do `pika_trap(", "Return 0; Do `pika_trap("),
            new LoweringFault("CellLowering reads another member", "leftOf", "`->left`", "`->right`"),
            new LoweringFault("CellLowering writes another member", "lift body", "`&->head`", "`&->tail`"),
            new LoweringFault(
                    "CellLowering allocates another size", "Tree_Node", "PIKA_NEW(Tree, #4)", "PIKA_NEW(Sll, #0)"),
            new LoweringFault(
                    "CellLowering frees nothing", "positives body", "Do `PIKA_FREE(_, sizeof(Sll))` [`list`];", ""),
            new LoweringFault(
                    "CellLowering frees another block", "positives body", "(Sll))` [`list`]", "(Sll))` [`rest`]"),
            new LoweringFault("MatchLowering tests another tag", "isSum", "[`expr`]) 1))", "[`expr`]) 2))"),
            new LoweringFault("MatchLowering reads the tag of a word", "isSum", "(GT (OP", "(GE (OP"),
            new LoweringFault("MatchLowering swaps two words", "eval", "(EQ `expr` 0)", "(EQ `expr` 1)"),
            new LoweringFault("TermLowering swaps operands", "lift body", "[`n`; `by`]", "[`by`; `n`]"),
            new LoweringFault("TermLowering takes another operator", "positives body", "(GT `n`", "(GE `n`"),
            new LoweringFault(
                    "TermLowering divides early",
                    "eval",
                    "If (EQ `@divisor`",
                    "Set_ `q` (OP `/` [1; `@divisor`]); If (EQ `@divisor`"),
            new LoweringFault("ValueLowering swaps two fields", "turn", "[`h`; `w`]", "[`w`; `h`]"),
            new LoweringFault("ValueLowering takes another field", "turn", "`.as.Box.value2`", "`.as.Box.value`"),
            new LoweringFault(
                    "ValueLowering takes a field of another constructor",
                    "turn",
                    "`.as.Line.value`",
                    "`.as.Box.value`"),
            new LoweringFault(
                    "ValueLowering builds another constructor", "flip", "Bits_Pair` [`b`", "Bits_Single` [`b`"),
            new LoweringFault("ValueLowering leaves a field out", "both", "[`box`; `shape`]", "[`box`]"),
            new LoweringFault(
                    "ValueLowering takes other bits", "flip", "GET_Bits_Pair_value`", "GET_Bits_Single_value`"),
            new LoweringFault("MatchLowering tests another tag of a struct", "turn", "[`shape`]) 1)", "[`shape`]) 2)"),
            new LoweringFault("ProcedureLowering copies another struct", "both", "[`box`; `shape`]", "[`box`; `box`]"),
            new LoweringFault(
                    "ValueLowering reads the block of another constructor",
                    "reflect body",
                    "AT_Near_Fork`",
                    "AT_Near_West`"),
            new LoweringFault(
                    "ValueLowering keeps the old tag", "reflect body", "Put `#cell` `east`", "Put `#cell` `path`"),
            new LoweringFault(
                    "ValueLowering forgets a field in the block",
                    "below",
                    "Write (OP `&->value'1` [(OP `PIKA_AT_Small_On` [`on`])]) 1;",
                    ""),
            new LoweringFault(
                    "ValueLowering frees another size",
                    "reflect body",
                    "sizeof(struct pika_Near_Fork)",
                    "sizeof(struct pika_Near_West)"),
            new LoweringFault("CDeadCode drops a read", "lift body", "Set_ `n` (OP `->head` [`list`]);", ""),
            new LoweringFault("CDeadCode drops a parameter", "isSum", "[`flag`; `expr`]", "[`expr`]"),
            new LoweringFault(
                    "Roots drops a store",
                    "mirror body",
                    "Call `#` `mirror` [`r`]; Write (OP `&->left` [`tree2`]) `#`",
                    "Do `mirror` [`r`]"),
            new LoweringFault("ResultCell delivers nothing", "narrow body", "Put `#cell` `cons`;", ""),
            new LoweringFault("ResultCell leaves the old root", "positives body", "Put `#cell` `rest`;", ""),
            new LoweringFault("ResultCell starts empty", "lift", "Open `list`", "Open 0"),
            new LoweringFault(
                    "LastCall takes another hole", "mirror body", "`#cell` (OP `&->right`", "`#cell` (OP `&->left`"),
            new LoweringFault("Unpacking keeps a field", "leftOf", "; Do `release_Tree` [`tree2`]", ""));

    @Test
    void theOriginalIsAcceptedAndEachFaultIsRefused() throws IOException {
        String keeper = LoweringFault.refused(
                "Roots takes a function to keep its root",
                "((\"positives\", Prototype [true] (Over 0 true) (Member true)) :: prototypes)",
                "Loops.before");
        String leak = """
                Example the_free_of_a_struct_with_memory_is_needed : verdict (extended (Program (functions pika) laid_out
                  (unbox pika assumptions lemmas structs [("Tuple2_Int_Tree_free", "Tuple2_Int_Tree")])) additions) assumptions lemmas plenty <> None.
                Proof. vm_compute. discriminate. Qed.
                """;
        String faults = FAULTS.stream().map(fault -> fault.refusal(ORIGINAL)).collect(Collectors.joining());
        Certificates.assertAccepted(
                ORIGINAL.replace("End InC.", leak + keeper + "Import Simulation.\n" + faults + "End InC."));
    }

    @Test
    void aRefusalNamesItsFunction() throws IOException {
        String faulty = ORIGINAL.replace("(\"PIKA_SUB\", As (\"a\" - \"b\"))", "(\"PIKA_SUB\", As (\"a\" + \"b\"))");
        CoqVerdict verdict = Certificates.check(faulty);
        assertFalse(verdict.accepted());
        assertContains(
                verdict.message().replaceAll("\\s+", " "),
                "the C function \"lift\" does not do what its procedure does");
    }

    @Test
    void theTheoremsGoFromTheSourceToThePrintedFunction() {
        assertContains(
                ORIGINAL.replaceAll("\\s+", " "),
                "Corollary eval_traps_in_c : forall expr out expr_value result : value, Source.source_comes_to AsWritten.source"
                        + " (foreign c) \"eval\" [expr_value] result -> triple_or_trap [] printed InC.laid_out \"eval\"");
        assertFalse(ORIGINAL.contains("No theorem speaks"));
    }

    @Test
    void aVeryLongFunctionIsLeftOut() {
        String certificate = Certificates.of(LongPrograms.SHARED_LETS.source(400));
        assertContains(certificate, "each has more than 1000 statements and operations");
        assertFalse(certificate.contains("_in_c"));
    }

    @Test
    void verifyNamesEachFunctionThatIsLeftOut(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("rest.pika"), """
                data Step := Stop | Go Int;

                Tight : Step >-> layout packed;

                next : Int -> Step;
                next n := if n < 2 then Stop else if n % 2 == 0 then next (n / 2) else Go n;

                %generate odd
                odd : Int -> Int;
                odd n := case next n of { Stop := 0; Go m := m + odd (m - 1); };

                %generate twice
                twice : Int -> Int;
                twice n := odd n + odd (n + 1);

                %generate plain
                plain : Int -> Int;
                plain n := n * 3;
                """);
        Cli.pika("build", source, "-o", folder).assertSuccess();
        List<String> leftOut = Cli.pika("verify", source, "-o", folder)
                .assertSuccess()
                .out()
                .lines()
                .filter(line -> line.startsWith("  left out: the C of "))
                .map(line -> line.replaceAll(".*the C of (.*), which.*; each (\\w+).*", "$1 $2"))
                .toList();
        assertEquals(List.of("Tight_Go, Tight_copy, Tight_free, odd_onto, next builds", "odd, twice calls"), leftOut);
    }
}
