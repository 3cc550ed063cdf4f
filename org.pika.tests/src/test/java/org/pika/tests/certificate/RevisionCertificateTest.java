package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.certificate.Certificates.assertContains;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Cli;

/** The theorems about C that leaves out copies, passes spare packed blocks or pointers, or has its steps in another order than its procedure. */
class RevisionCertificateTest {
    private static final Path SOURCE = Certificates.resource("revised.pika");
    private static final String ORIGINAL = Certificates.of(SOURCE);

    private static final List<LoweringFault> IN_C = List.of(
            new LoweringFault(
                    "CopyElision reads another item", "longer", "`peek_Array_List` [`i`", "`peek_Array_List` [`j`"),
            new LoweringFault(
                    "CopyElision frees the item", "longer", "[Return `j`]", "[Do `List_free` [`@item`]; Return `j`]"),
            new LoweringFault(
                    "CopyElision forgets to free the array",
                    "own",
                    "Do `release_Array_List` [`@array_pushEachOfArray`];",
                    ""),
            new LoweringFault("SliceViews never ends a view", "prefix", "Do `end_view_Array_Int` [`@slice`];", ""),
            new LoweringFault(
                    "ItemRoundTrips fills another gap",
                    "grown",
                    "`replace_Array_List` [`i`",
                    "`replace_Array_List` [0"),
            new LoweringFault(
                    "Unpacking frees the block that is kept", "add", "(Counted))` [`shot2`]", "(Counted))` [`shot3`]"),
            new LoweringFault(
                    "ValueLowering builds in a block that is no spare", "join", "Node` [`spare`]", "Node` [`c`]"),
            new LoweringFault(
                    "ProcedureLowering passes another spare", "insert", "`right`; `tree`]", "`right`; `right`]"),
            new LoweringFault("TwinSelection tests the opposite", "square", "`isSum` (EQ", "`isSum` (NE"),
            new LoweringFault(
                    "TwinSelection chooses the same constructor twice",
                    "square",
                    "MAKE_Tight_Product`",
                    "MAKE_Tight_Sum`"),
            new LoweringFault(
                    "ProcedureLowering takes another argument for a pointer",
                    "scaled",
                    "`scaled_2` [`nAt`",
                    "`scaled_2` [`by`"));

    private static final List<LoweringFault> IN_REVISIONS = List.of(
            new LoweringFault("CopyElision lends another item", "longer", "`rows` `i` ;;", "`rows` `j` ;;"),
            new LoweringFault(
                    "CopyElision lends an item that is freed",
                    "longer",
                    "`@lengthOfRest` Temporary ;; Forgo `item`",
                    "`@lengthOfRest` Temporary ;; Invoke `List_free` [`item`]"),
            new LoweringFault(
                    "CopyElision ends a loan too soon",
                    "own",
                    "Invoke `length` [`item`; `out`] ;; Forgo `item`",
                    "Forgo `item` ;; Invoke `length` [`item`; `out`]"),
            new LoweringFault(
                    "Unpacking frees ahead of a read",
                    "add",
                    "Load `b` `shot2` ;;",
                    "Release `shot2` (Cells 1) ;; Load `b` `shot2` ;;"));

    @Test
    void theOriginalIsAcceptedAndEachFaultIsRefused() throws IOException {
        String ofRevisions = IN_REVISIONS.stream()
                .map(fault -> fault.refusalOfRevision(ORIGINAL))
                .collect(Collectors.joining());
        String ofC = IN_C.stream().map(fault -> fault.refusal(ORIGINAL)).collect(Collectors.joining());
        Certificates.assertAccepted(ORIGINAL.replace("Definition revisions ", ofRevisions + "Definition revisions ")
                .replace("End InC.", "Import Simulation.\n" + ofC + "End InC."));
    }

    @Test
    void onlyALoanThatTheCheckerCannotFollowIsLeftOut() {
        assertEquals(
                List.of("tangled: each keeps a part of a borrowed value"),
                Pattern.compile("No theorem speaks of the C of (.*?: [^,]*)")
                        .matcher(ORIGINAL)
                        .results()
                        .map(each -> each.group(1))
                        .toList());
    }

    @Test
    void verifyNamesTheViewsAndRoundTripsThatAreTrusted(@TempDir Path folder) {
        Cli.pika("build", SOURCE, "-o", folder).assertSuccess();
        assertContains(
                Cli.pika("verify", SOURCE, "-o", folder).assertSuccess().out(),
                "left out: the views and round trips in prefix, grown;");
    }
}
