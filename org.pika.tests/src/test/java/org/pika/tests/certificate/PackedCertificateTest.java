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
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.output.certificate.CoqVerdict;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** Coq checks the bits of each packed layout, and its macros are those of the C. */
class PackedCertificateTest {
    /** A lone constructor in a word has no mark, and its root may be 0. */
    private static final String LONE = """
            data Span := Span I16 U8;
            Lone : Span >-> layout packed;
            %generate flipped [Lone] Lone
            flipped : Span -> Span;
            flipped (Span from length) := Span length 0;
            """;

    /** The root of a constructor whose fields are all {@code n}, its block, the fields in it, and the tests of it. */
    private static final String SEEN = """
            Definition seen (a : arrangement) (constructor : string) (block n : Z) : list Z :=
              flat_map (fun c =>
                let values := map (fun _ => n) (fields_of c) in
                let x := MAKE a c block values in
                x :: (if needs_block c values then [AT a c x] else []) ++
                match form_of c with
                | Fields _ fs => map snd (filter (fun p => negb (is_member (fst p))) (combine fs (GET c x values)))
                | Either _ count _ => Z.b2z (FITS count n) :: if needs_block c values then [] else GET c x values
                end ++
                flat_map (fun other =>
                  match inner_tag other, IS a (fun _ _ => None) other x with None, Some it => [Z.b2z it] | _, _ => [] end)
                  (variants a))
              (filter (fun c => String.eqb (name c) constructor) (variants a)).
            """;

    @TempDir
    static Path folder;

    private static String certificate;
    private static String header;

    @BeforeAll
    static void build() throws IOException {
        String forest = Files.readString(Project.root().resolve("org.pika.tests/src/test/resources/roots/forest.pika"));
        Cli.pika("build", Files.writeString(folder.resolve("forest.pika"), forest + LONE), "-o", folder)
                .assertSuccess();
        certificate = Files.readString(folder.resolve("forest.v"));
        header = Files.readString(folder.resolve("forest.h"));
    }

    @Test
    void coqAcceptsEachKindOfArrangement() throws IOException {
        assertEquals(10, matches("Lemma \\w+_well_arranged", certificate).size());
        assertAccepted(certificate.substring(0, certificate.indexOf("(** * Proof:"))
                + "Print Assumptions Lone_well_arranged.");
    }

    @Test
    void aCertificateWithOverlappingBitsIsRefused() throws IOException {
        CoqVerdict verdict = Certificates.check(changed(certificate, "Bits 21 1 false", "Bits 20 1 false"));
        assertFalse(verdict.accepted());
        assertContains(verdict.message(), "the bits of this layout are not well arranged");
    }

    @Test
    void coqFindsEachFaultInAnArrangement() throws IOException {
        assertHolds(
                fault("a field on the mark", "Many", "Bits 5 8", "Bits 4 8"),
                fault("a field on the address", "Packed_Int", "Bits 0 1", "Bits 1 1"),
                fault("a field beyond the root", "Few", "Bits 21 1", "Bits 32 1"),
                fault("too few bits", "Many", "Bits 5 8", "Bits 5 7"),
                fault("a lost sign", "Many", "Bits 5 16 true", "Bits 5 16 false"),
                fault("too small a member", "Many", "Member 4 false", "Member 2 false"),
                fault(
                        "a member without a block",
                        "Tight",
                        "\"Sum\" 0x3 2 None \\(Fields true",
                        "\"Sum\" 0x3 2 None (Fields false"),
                fault("two equal marks", "Tight", "\"Product\" 0x3 3", "\"Product\" 0x3 2"),
                fault("a mark outside its mask", "Tight", "\"Product\" 0x3 3", "\"Product\" 0x3 7"),
                fault("a test of too few bits", "Many", "\"Wait\" 0x1f 24", "\"Wait\" 0x17 16"),
                fault("two equal tags in blocks", "Many", "Some \\(1, 2\\)", "Some (1, 1)"),
                fault("a tag too large for its byte", "Many", "Some \\(1, 2\\)", "Some (1, 256)"),
                fault("a flag on the mark", "Roomy", "Either 3 61", "Either 2 61"),
                fault("a flag on the address", "Tiny", "Arrangement true 3", "Arrangement true 2"),
                fault("more spare bits than an address has", "Tight", "Arrangement false 2", "Arrangement false 4"),
                fault("a constant that passes for a block", "Short_I32", "0xffffffff 0", "0xffffffff 1"));
    }

    private static String fault(String what, String layout, String pattern, String replacement) {
        String sound = matches("Definition " + layout + "_arrangement := ([^.]*)\\.", certificate)
                .get(0)
                .group(1);
        return "Goal (\"%s\", well_arranged (%s)) = (\"%1$s\", false). Proof. vm_compute. reflexivity. Qed."
                .formatted(what, changed(sound, pattern, replacement));
    }

    @Test
    void theMacrosInCoqComputeWhatThoseInTheHeaderDo() throws IOException {
        StringBuilder definitions = new StringBuilder();
        List<String> probes = new ArrayList<>();
        for (MatchResult layout : matches("Definition (\\w+)_arrangement := Arrangement (\\w+)[^.]*\\.", certificate)) {
            definitions.append(layout.group()).append('\n');
            for (MatchResult make :
                    matches("#define (PIKA_MAKE_(LARGE_)?" + layout.group(1) + "_(\\w+))\\((.*?)\\)", header)) {
                for (String n : make.group(2) == null ? List.of("0", "1", "-77777") : List.of("2000000000000000000")) {
                    probes.add(probe(layout.group(1), Boolean.parseBoolean(layout.group(2)), make, n));
                }
            }
        }
        assertTrue(probes.size() > 100, probes.size() + " probes");
        Files.writeString(
                folder.resolve("probe.c"),
                "#include <stdio.h>\n#include \"forest.h\"\nchar *pika_arena;\nint main(void) {\n"
                        + String.join("", probes) + "}\n");
        Processes.run(
                        folder,
                        SystemTool.GCC.require(),
                        "-std=c11",
                        "-fsanitize=undefined",
                        "-fno-sanitize-recover",
                        "probe.c",
                        "-o",
                        "probe")
                .assertSuccess();
        assertHolds(
                definitions.toString(),
                SEEN,
                Processes.run(folder, "./probe").assertSuccess().out());
    }

    /** C that prints, as a goal for Coq, what it has {@link #SEEN} of one root. */
    private static String probe(String layout, boolean isInArena, MatchResult make, String n) {
        String stem = layout + "_" + make.group(3);
        String block = isInArena ? "536870911u" : "140737488355320u";
        List<String> seen = new ArrayList<>();
        if (make.group(4).startsWith("block")) {
            seen.add((isInArena ? "PIKA_INDEX_" + layout : "PIKA_AT_" + stem) + "(x)");
        }
        matches("#define (PIKA_FITS_" + stem + ")\\(", header).forEach(it -> seen.add(it.group(1) + "(" + n + ")"));
        if (make.group(2) == null) {
            matches("#define (PIKA_GET_" + stem + "_\\w+\\(x\\))", header).forEach(it -> seen.add(it.group(1)));
        }
        matches("(?m)#define (PIKA_IS_" + layout + "_\\w+\\(x\\))[^*\n]*$", header)
                .forEach(it -> seen.add(it.group(1)));
        StringBuilder code = new StringBuilder("{ %s x = %s(%s);\n"
                .formatted(
                        layout,
                        make.group(1),
                        make.group(4).replace("block", block).replaceAll("field\\d+", n)));
        code.append("printf(\"Goal seen %s_arrangement \\\"%s\\\" %s (%s) = [%%llu\", (unsigned long long)x.word);\n"
                .formatted(layout, make.group(3), block.replace("u", ""), n));
        seen.forEach(each -> code.append("printf(\"; %lld\", (long long)" + each + ");\n"));
        return code + "puts(\"]. Proof. vm_compute. reflexivity. Qed.\"); }\n";
    }

    private static void assertHolds(String... sentences) throws IOException {
        assertAccepted("From Pika Require Import Values Packing.\nOpen Scope string_scope.\nOpen Scope list_scope.\n"
                + "Open Scope Z_scope.\n" + String.join("\n", sentences) + "\nPrint Assumptions well_arranged.\n");
    }

    private static String changed(String text, String pattern, String replacement) {
        String changed = text.replaceFirst(pattern, replacement);
        assertNotEquals(text, changed, "no " + pattern);
        return changed;
    }

    private static List<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().toList();
    }
}
