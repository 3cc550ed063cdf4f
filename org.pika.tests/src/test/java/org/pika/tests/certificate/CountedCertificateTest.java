package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.certificate.Certificates.assertAccepted;
import static org.pika.tests.certificate.Certificates.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.output.certificate.CoqVerdict;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** Coq checks that the procedures are right where blocks are shared, and its counts are those of the C. */
class CountedCertificateTest {
    private static final int ROOTS = 5;
    private static final int STEPS = 150;

    /** Each step is {@code STEP(to, from, other)}. After each, it prints the counts near each root. */
    private static final String DRIVER = """
            #include "counted.c"
            #include <stdio.h>
            static Tree *roots[%d];
            static void see(const Tree *tree, int depth) {
                if (tree != NULL && depth > 0) {
                    printf("%%u; ", (unsigned)tree->pika_count);
                    see(tree->left, depth - 1);
                    see(tree->right, depth - 1);
                }
            }
            static void set(int to, Tree *tree) { release_Tree(roots[to]); roots[to] = tree; }
            #define BUILD(to, from, other) set(to, Tree_Node(retain_Tree(roots[from]), 7, retain_Tree(roots[other])))
            #define RETAIN(to, from, other) set(to, retain_Tree(roots[from]))
            #define RELEASE(to, from, other) set(to, NULL)
            #define UNSHARE(to, from, other) roots[to] = roots[to] == NULL ? NULL : unshare_Tree(roots[to])
            #define UNPACK(to, from, other) roots[to] = left(roots[to])
            #define CROWD(to, n, other) if (roots[to] != NULL) roots[to]->pika_count = n
            #define SEE for (size_t i = 0; i < sizeof roots / sizeof *roots; i++) see(roots[i], 3)
            int main(void) {
            %s}
            """;

    /** The same steps by {@code Counting.v}. To unpack is to unshare, to free the block and to release a field. */
    private static final String MODEL = """
            Inductive step := BUILD | RETAIN | RELEASE | UNSHARE | UNPACK | CROWD.
            Definition drop w := release shared (layouts pika) 100 ("Tree", w).
            Definition part m w i := match w with Address a _ => word_at (contents m a) i | _ => w end.
            Fixpoint see depth m w : list Z := match depth, w with
              | S less, Address a _ => count m a :: see less m (part m w 0) ++ see less m (part m w 2) | _, _ => [] end.
            Definition taken (fresh : N) s (to from other : Z) roots m : option (value * memory) :=
              let root i := nth (Z.to_nat i) roots Failed in
              let set w m := do m <- drop (root to) m; Some (w, m) in
              match s, root to with
              | BUILD, _ => do m <- each retain [root from; root other] m;
                  set (Address fresh 0) (filled m fresh [Some (root from); Some (Int 7); Some (root other)])
              | RETAIN, _ => do m <- retain (root from) m; set (root from) m
              | RELEASE, _ => set (Int 0) m
              | _, Int _ => Some (Int 0, m)
              | UNSHARE, w => unshare shared (layouts pika) "Tree" w fresh m
              | UNPACK, w => do (y, m) <- unshare shared (layouts pika) "Tree" w fresh m;
                  do after <- drop (part m y 2) (match y with Address a _ => recounted m a 0 | _ => m end); Some (part m y 0, after)
              | CROWD, Address a _ => Some (root to, recounted m a from)
              | _, _ => None
              end.
            Fixpoint trace fresh steps roots m : list Z := match steps with
              | [] => []
              | (s, (to, from, other)) :: later => match taken fresh s to from other roots m with
                | Some (w, m) => let roots := replaced to w roots in flat_map (see 3 m) roots ++ trace (N.succ fresh) later roots m
                | None => [-1] end end.
            Goal trace 0 [%s] (repeat (Int 0) %d) (Memory (fun _ => []) (fun _ => 0)) ++ [0] = [%s0].
            Proof. vm_compute. reflexivity. Qed.
            """;

    @TempDir
    static Path folder;

    private static String certificate;

    @BeforeAll
    static void build() throws IOException {
        Cli.pika("build", Certificates.resource("counted.pika"), "-o", folder).assertSuccess();
        certificate = Files.readString(folder.resolve("counted.v"));
    }

    @Test
    void eachTheoremHoldsOfCountedMemory() throws IOException {
        assertContains(certificate, "Corollary insert_correct_counted");
        assertContains(certificate, "Corollary root_traps_counted");
        List<String> assumed = certificate
                .lines()
                .filter(line -> line.matches("Hypothesis \\w+_counted .*"))
                .toList();
        assertEquals(1, assumed.size(), assumed::toString);
        assertContains(assumed.get(0), "weigh_correct_counted");
        assertAccepted(certificate);
    }

    @Test
    void aCertificateWithoutAnUnshareIsRefused() throws IOException {
        CoqVerdict verdict = Certificates.check(changed(certificate, "Unshare \"Tree\" \"tree2\"", "Assign \"tree2\""));
        assertFalse(verdict.accepted());
        assertContains(
                verdict.message().replace('\n', ' '), "the procedure \"insert\" is wrong where blocks are shared");
    }

    /** The first seven are right where copies are deep. */
    @Test
    void coqFindsEachBreachOfTheDiscipline() throws IOException {
        String unshare = "Unshare \"Tree\" \"tree2\" \"tree\" ;;";
        String store = "Store \"out\" \"tree2\" ;;";
        assertHolds(
                breach("a write to a shared block", "insert", unshare, "Assign \"tree2\" \"tree\" ;;"),
                breach("a free of a shared block", "left", unshare, "Assign \"tree2\" \"tree\" ;;"),
                breach("a parent that keeps the old pointer", "insert", store, ""),
                breach("a write through the old pointer", "rotate", "Store \"t2\"", "Store \"t\""),
                breach("a read through the old pointer", "left", unshare, unshare + " Load \"l\" \"tree\" ;;"),
                breach(
                        "a field that is released before the unshare",
                        "left",
                        "(" + unshare + "[^;]*;;)\\s*(Invoke [^;]*;;)",
                        "$2 $1"),
                breach(
                        "a child that is unshared before its parent",
                        "rotate",
                        "(Unshare \"Tree\" \"t2\" \"t\" ;;)\\s*(Unshare [^;]*;;)",
                        "$2 $1"),
                breach("an unshare in another layout", "left", "Unshare \"Tree\"", "Unshare \"Rose\""),
                breach("a missing release", "left", "Invoke [^;]*;;", ""),
                breach(
                        "a missing retain",
                        "twice",
                        "Invoke \"Tree_copy\" \\[\"t\"; \"node\"\\]",
                        "Store \"node\" \"t\""),
                refused(
                        "a retain in place of another function", "twice",
                        "Sharing (counted_layouts shared) (by_value shared) [\"twice\"] []", "[]"),
                refused(
                        "a release of another layout", "Tree_free",
                        "Sharing (counted_layouts shared) (by_value shared) [] [(\"Tree_free\", \"Rose\")]", "[]"));
    }

    @Test
    void aPrimitiveMustConsumeWhatItsContractTakes() throws IOException {
        assertHolds("""
                Goal map (fun row => is_primitive shared pika counted_procedures
                  [("push_Array_Tree", Primitive row "Array_Tree" "" [])] push_Array_Tree_contract)
                  ["array push"; "array append"] = [true; false].
                Proof. vm_compute. reflexivity. Qed.
                Definition pushing lent taken := let c := push_Array_Tree_contract in
                  is_primitive shared pika counted_procedures [(subject c, Primitive "array push" "Array_Tree" "" [])]
                    (Contract (subject c) (passed c) (logical c) (means c) (operands c) (result_value c) (result_word c) lent taken (gives c) 0).
                Goal let all := takes push_Array_Tree_contract in (pushing [] all, pushing (firstn 1 all) (skipn 1 all)) = (true, false).
                Proof. vm_compute. reflexivity. Qed.
                """);
    }

    @Test
    void verifySaysWhyAFileHasNoCountedCorollaries() throws IOException {
        Path source = Files.writeString(folder.resolve("lent.pika"), """
                data Tree := Leaf | Node Tree Tree;
                depth : (Tree, Int) -> Int;
                depth (Leaf, n) := n;
                depth (Node l _, n) := depth (l, n + 1);
                %generate leftmost
                leftmost : Tree -> Int;
                leftmost t := depth (t, 0);
                """);
        Cli.pika("build", source).assertSuccess();
        assertContains(
                Cli.pika("verify", source).assertSuccess().out(), "that only borrows its Tree; they are trusted");
        assertFalse(Files.readString(folder.resolve("lent.v")).contains("_counted"));
    }

    private static String breach(String what, String procedure, String pattern, String replacement) {
        int start = Math.max(
                certificate.indexOf("Definition " + procedure + "_code :="),
                certificate.indexOf("Definition " + procedure + "_counted_code :="));
        String code = certificate.substring(certificate.indexOf(":=", start) + 2, certificate.indexOf(".\n", start));
        return refused(
                what, procedure, "shared", "[(\"" + procedure + "\"," + changed(code, pattern, replacement) + ")]");
    }

    private static String refused(String what, String procedure, String sharing, String codes) {
        return """
                Goal ("%s", option_map fst (Counted.indiscipline (%s) pika (%s ++ counted_procedures) additions assumptions lemmas))
                  = ("%1$s", Some "%s").
                Proof. vm_compute. reflexivity. Qed.
                """.formatted(what, sharing, codes, procedure);
    }

    @Test
    void theCountsInCoqAreThoseOfTheC() throws IOException {
        Random random = new Random(1);
        List<String> kinds = List.of("BUILD", "BUILD", "BUILD", "RETAIN", "RETAIN", "RELEASE", "UNSHARE", "UNPACK");
        List<String> steps = new ArrayList<>();
        for (int i = 0; i < STEPS; i++) {
            steps.add("%s (%d, %d, %d)"
                    .formatted(
                            kinds.get(random.nextInt(kinds.size())),
                            random.nextInt(ROOTS),
                            random.nextInt(ROOTS),
                            random.nextInt(ROOTS)));
        }
        for (long count : List.of(0x7FFFFFFEL, 0xBFFFFFFFL)) {
            steps.addAll(List.of(
                    "BUILD (0, 1, 2)",
                    "CROWD (0, " + count + ", 0)",
                    "RETAIN (1, 0, 0)",
                    "RELEASE (1, 0, 0)",
                    "RETAIN (1, 0, 0)",
                    "RETAIN (2, 0, 0)",
                    "RETAIN (3, 0, 0)",
                    "RELEASE (1, 0, 0)",
                    "UNSHARE (2, 0, 0)",
                    "UNPACK (3, 0, 0)"));
        }
        Files.writeString(
                folder.resolve("driver.c"),
                DRIVER.formatted(
                                ROOTS,
                                steps.stream().map(step -> step + "; SEE;\n").collect(Collectors.joining()))
                        + "int64_t weigh(const Tree *tree) { return tree != NULL; }\n");
        Processes.run(
                        folder,
                        SystemTool.GCC.require(),
                        "-std=c11",
                        "-fsanitize=address,undefined",
                        "driver.c",
                        "-o",
                        "driver")
                .assertSuccess();
        // A count that is stuck keeps its block for ever.
        String counts = Processes.run(folder, "env", "ASAN_OPTIONS=detect_leaks=0", "./driver")
                .assertSuccess()
                .out();
        assertTrue(counts.length() > 10 * STEPS, counts);
        assertHolds(MODEL.formatted(
                steps.stream()
                        .map(step -> "(" + step.replaceFirst(" ", ", ") + ")")
                        .collect(Collectors.joining("; ")),
                ROOTS,
                counts));
    }

    /** After the certificate's procedures and what it says of sharing. */
    private static void assertHolds(String... sentences) throws IOException {
        assertAccepted(certificate.substring(0, certificate.indexOf("Lemma checked"))
                + certificate.substring(
                        certificate.indexOf("From Pika Require Counted"), certificate.indexOf("Lemma regular_layouts"))
                + String.join("\n", sentences) + "\nEnd Counts.\nPrint Assumptions shared.\n");
    }

    private static String changed(String text, String pattern, String replacement) {
        String changed = text.replaceFirst(pattern, replacement);
        assertNotEquals(text, changed, "no " + pattern);
        return changed;
    }
}
