package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.certificate.Certificates.assertContains;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pika.lang.build.OutputKind;
import org.pika.lang.source.Sources;

class CertificateTextTest {
    private static final String COUNT = """
            hash : Int -> Int;
            count : Int -> Int;
            count 0 := 0;
            count n := 1 + count (n - 1);
            """;

    @Test
    void statesTheFunctionAsTheSourceHasIt() {
        String text = Certificates.of(Certificates.resource("mutable.pika"));
        assertContains(text, "LET \"sumOfRest\" <- \"sum\" [\"rest\"] IN\n    Return (\"n\" + \"sumOfRest\")");
        assertContains(text, "Invoke \"sum_onto\"");
    }

    @Test
    void tellsWhatAnExportReadsFromWhatItTakes() {
        String text = Certificates.of(Certificates.resource("mutable.pika"));
        assertContains(theorem(text, "sum"), "(* reads *) [Laid \"Sll\" list [] list_value]");
        assertContains(theorem(text, "positives"), "(* takes *) [Laid \"Sll\" list [] list_value");
    }

    private static String theorem(String text, String export) {
        int start = text.indexOf("Theorem " + export + "_correct");
        return text.substring(start, text.indexOf("Proof.", start));
    }

    @Test
    void isTheSameEachTime() {
        Path file = Certificates.resource("features.pika");
        assertEquals(Certificates.of(file), Certificates.of(file));
    }

    @ParameterizedTest
    @CsvSource({
        "count 1 := 2, it fails",
        "1 / count 0 := 2, it traps",
        "hash 1 := 2, it calls a function that is supplied in C",
        "count (-1) := 0, it takes more than 100000 steps"
    })
    void saysWhyATestIsLeftOut(String test, String reason) {
        String text = Certificates.of(COUNT + "%test " + test + ";\n%test count 2 := 2;\n");
        assertContains(text, "The test at line 5 is left out, since " + reason);
        assertFalse(text.contains("Example test_at_line_5"));
        assertContains(text, "Example test_at_line_6");
    }

    @ParameterizedTest
    @CsvSource({"lists.pika, lists.v", "my-lists 2.pika, my_lists_2.v", "2d.a.pika, _d_a.v", "größe.pika, größe.v"})
    void hasANameThatCoqTakes(String source, String certificate) {
        assertEquals(certificate, OutputKind.CERTIFICATE.fileName(Path.of(source)));
    }

    @Test
    void keepsTheSourcesNameWithinItsComments() {
        Path file = Path.of("a*)\"b.pika").toAbsolutePath();
        String text = Certificates.of(file, Sources.disk().with(file, COUNT + "%generate count\n"));
        assertContains(text, "(* a?)?b.pika:2 *)");
        assertFalse(text.contains("a*)"));
    }

    @ParameterizedTest
    @EnumSource
    void growsLinearly(LongPrograms shape) {
        int small = Certificates.of(shape.source(100)).length();
        int large = Certificates.of(shape.source(400)).length();
        assertTrue(large < 5 * small, small + " became " + large);
    }
}
