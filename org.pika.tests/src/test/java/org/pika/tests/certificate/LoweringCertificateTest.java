package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.certificate.Certificates.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.output.certificate.CoqVerdict;
import org.pika.tests.support.Cli;

/** Puts a fault into what each step from the procedures to C has made, and expects Coq to refuse. */
class LoweringCertificateTest {
    private static final String ORIGINAL = Certificates.of(Certificates.resource("lowering.pika"));

    /** In a function before loops, the first {@code right} becomes {@code wrong}. Quotes are written as backticks. */
    private record Fault(String name, String function, String right, String wrong) {
        String refusal() {
            int start = ORIGINAL.indexOf("Definition " + function.replace(' ', '_') + "_before ");
            assertTrue(start >= 0, function);
            String term = ORIGINAL.substring(ORIGINAL.indexOf(":=", start) + 2, ORIGINAL.indexOf(".\n\n", start))
                    .replaceAll("\\s+", " ")
                    .replace('"', '`');
            assertTrue(term.contains(right), "no " + right + " in " + term);
            String faulty = term.replaceFirst(Pattern.quote(right), wrong).replace('`', '"');
            return refused(name, "prototypes", "((\"%s\", %s) :: Loops.before)".formatted(function, faulty));
        }
    }

    private static String refused(String name, String prototypes, String before) {
        return """
                Example %s : Compiled.unlowered unboxed assumptions lemmas vocabulary %s %s Loops.after Loops.claims exports <> None.
                Proof. vm_compute. first [discriminate | fail 1 "accepted: %s"]. Qed.
                """.formatted(name.replace(' ', '_'), prototypes, before, name);
    }

    private static final List<Fault> FAULTS = List.of(
            new Fault("ProcedureLowering returns another variable", "leftOf", "Return `l`", "Return `tree2`"),
            new Fault("ProcedureLowering confuses temporaries", "eval", "[`@evalOfA`; 2]", "[`@divisor`; 2]"),
            new Fault("ProcedureLowering passes another argument", "mirror body", "`mirror` [`r`]", "`mirror` [`l`]"),
            new Fault("ProcedureLowering calls another function", "mirror body", "`mirror` [`r`]", "`leftOf` [`r`]"),
            new Fault("ProcedureLowering loses a result", "mirror body", "Write (OP `&->left` [`tree2`]) `#`;", ""),
            new Fault("ProcedureLowering tests another width", "narrow body", "#9)` [`number`]", "#9)` [`n`]"),
            new Fault("ProcedureLowering does not trap", "eval", "Do `pika_trap(", "Return 0; Do `pika_trap("),
            new Fault("CellLowering reads another member", "leftOf", "`->left`", "`->right`"),
            new Fault("CellLowering writes another member", "lift body", "`&->head`", "`&->tail`"),
            new Fault("CellLowering allocates another size", "Tree_Node", "PIKA_NEW(Tree, #4)", "PIKA_NEW(Sll, #0)"),
            new Fault("CellLowering frees nothing", "positives body", "Do `PIKA_FREE(_, sizeof(Sll))` [`list`];", ""),
            new Fault("CellLowering frees another block", "positives body", "(Sll))` [`list`]", "(Sll))` [`rest`]"),
            new Fault("MatchLowering tests another tag", "isSum", "[`expr`]) 1))", "[`expr`]) 2))"),
            new Fault("MatchLowering reads the tag of a word", "isSum", "(GT (OP", "(GE (OP"),
            new Fault("MatchLowering swaps two words", "eval", "(EQ `expr` 0)", "(EQ `expr` 1)"),
            new Fault("TermLowering swaps operands", "lift body", "[`n`; `by`]", "[`by`; `n`]"),
            new Fault("TermLowering takes another operator", "positives body", "(GT `n`", "(GE `n`"),
            new Fault(
                    "TermLowering divides early",
                    "eval",
                    "If (EQ `@divisor`",
                    "Set_ `q` (OP `/` [1; `@divisor`]); If (EQ `@divisor`"),
            new Fault("ValueLowering swaps two fields", "turn", "[`h`; `w`]", "[`w`; `h`]"),
            new Fault("ValueLowering takes another field", "turn", "`.as.Box.value2`", "`.as.Box.value`"),
            new Fault(
                    "ValueLowering takes a field of another constructor",
                    "turn",
                    "`.as.Line.value`",
                    "`.as.Box.value`"),
            new Fault("ValueLowering builds another constructor", "flip", "Bits_Pair` [`b`", "Bits_Single` [`b`"),
            new Fault("ValueLowering leaves a field out", "both", "[`box`; `shape`]", "[`box`]"),
            new Fault("ValueLowering takes other bits", "flip", "GET_Bits_Pair_value`", "GET_Bits_Single_value`"),
            new Fault("MatchLowering tests another tag of a struct", "turn", "[`shape`]) 1)", "[`shape`]) 2)"),
            new Fault("ProcedureLowering copies another struct", "both", "[`box`; `shape`]", "[`box`; `box`]"),
            new Fault(
                    "ValueLowering reads the block of another constructor",
                    "reflect body",
                    "AT_Near_Fork`",
                    "AT_Near_West`"),
            new Fault("ValueLowering keeps the old tag", "reflect body", "Put `#cell` `east`", "Put `#cell` `path`"),
            new Fault(
                    "ValueLowering forgets a field in the block",
                    "below",
                    "Write (OP `&->value'1` [(OP `PIKA_AT_Small_On` [`on`])]) 1;",
                    ""),
            new Fault(
                    "ValueLowering frees another size",
                    "reflect body",
                    "sizeof(struct pika_Near_Fork)",
                    "sizeof(struct pika_Near_West)"),
            new Fault("CDeadCode drops a read", "lift body", "Set_ `n` (OP `->head` [`list`]);", ""),
            new Fault("CDeadCode drops a parameter", "isSum", "[`flag`; `expr`]", "[`expr`]"),
            new Fault(
                    "Roots drops a store",
                    "mirror body",
                    "Call `#` `mirror` [`r`]; Write (OP `&->left` [`tree2`]) `#`",
                    "Do `mirror` [`r`]"),
            new Fault("ResultCell delivers nothing", "narrow body", "Put `#cell` `cons`;", ""),
            new Fault("ResultCell leaves the old root", "positives body", "Put `#cell` `rest`;", ""),
            new Fault("ResultCell starts empty", "lift", "Open `list`", "Open 0"),
            new Fault("LastCall takes another hole", "mirror body", "`#cell` (OP `&->right`", "`#cell` (OP `&->left`"),
            new Fault("Unpacking keeps a field", "leftOf", "; Do `release_Tree` [`tree2`]", ""));

    @Test
    void theOriginalIsAcceptedAndEachFaultIsRefused() throws IOException {
        String keeper = refused(
                "Roots takes a function to keep its root",
                "((\"positives\", Prototype [true] (Over 0 true) (Member true)) :: prototypes)",
                "Loops.before");
        String leak = """
                Example the_free_of_a_struct_with_memory_is_needed : verdict (extended (Program (functions pika) laid_out
                  (unbox pika assumptions lemmas structs [("Tuple2_Int_Tree_free", "Tuple2_Int_Tree")])) additions) assumptions lemmas plenty <> None.
                Proof. vm_compute. discriminate. Qed.
                """;
        String faults = FAULTS.stream().map(Fault::refusal).collect(Collectors.joining());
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

                %generate peek [Ptr Int] Int
                peek : Int -> Int;
                peek n := n + 1;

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
        assertEquals(
                List.of("Tight_Go, Tight_copy, Tight_free, odd_onto, next builds", "odd, twice calls", "peek takes"),
                leftOut);
    }
}
