package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.pika.tests.ssl.Ssl.assertError;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.synth.Synthesis;
import org.pika.synth.c.CFiles;
import org.pika.synth.text.SslInput;

class ProofFileTest {
    private static final String TEXT = Ssl.PREDICATES + "void f(loc x) { bag(x, s) } { emp } { ?? }";
    private static final SslInput INPUT = Ssl.input(TEXT);
    private static final Synthesis MADE = Ssl.synthesise(INPUT);

    private static String instead(String body) {
        return MADE.proofText().replaceAll("(?s)derive f:.*", body + " end");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '$', textBlock = """
            proof 2;              $ proof 3; @ `            $ 2:7: this proof is in version 3
            Free x;               $ ''                      $ is left behind
            Free x;               $ Free x; Free x;         $ there is no block at x
            Free x;               $ Liberate x;             $ there is no rule Liberate
            Call f(next)          $ Call f(x)               $ the kernel refuses this
            case 1                $ case 2                  $ the proof has been edited
            Do not edit           $ Do edit                 $ 1:26: the proof has been edited
            invariant bag: (      $ invariant bag: p == 0 && ( $ breaks its invariant
            """)
    void anEditedProofIsRefused(String before, String after, String error) {
        String edited = MADE.proofText().replace(before, after);
        assertNotEquals(MADE.proofText(), edited);
        assertError(error, () -> Ssl.verify(INPUT, MADE, edited));
    }

    @Test
    void aProofCannotBeCircular() {
        String circle = "derive f: Call f(x) with (s, size'1); Emp;";
        assertError("makes nothing smaller", () -> Ssl.verify(INPUT, MADE, instead(circle)));
    }

    @Test
    void aHelperNeedsADerivationThatEnds() {
        String helper = "void g(loc x) { bag(x, s) } { emp }; derive f: Call g(x) with (s, size'1); Emp;";
        String back = " derive g: Call f(x) with (s, size'1); Emp;";
        assertError("2 goals and 1 derivations", () -> Ssl.verify(INPUT, MADE, instead("helper " + helper)));
        assertError("makes nothing smaller", () -> Ssl.verify(INPUT, MADE, instead("helper " + helper + back)));
        assertError("which is partial", () -> Ssl.verify(INPUT, MADE, instead("helper partial " + helper + back)));
    }

    @Test
    void anIntegerMeasuresRecursionOnlyWhileItIsNotNegative() {
        SslInput input = Ssl.input("void f(int n) { emp } { emp } { ?? }");
        Synthesis made = Ssl.synthesise(input);
        String countdown = made.proofText().replace("Emp;", "Branch n == 0; case 0: Emp; case 1: Call f(n - 1); Emp;");
        assertError("makes nothing smaller", () -> Ssl.verify(input, made, countdown));
        assertError("differs from the C", () -> Ssl.verify(input, made, countdown.replace("n == 0", "n <= 0")));
    }

    @Test
    void aSetCannotWitnessAnInteger() {
        SslInput input = Ssl.input("void f() { emp } { a + b == a && b != b - b ; emp } { ?? }");
        String digest = Hashing.sha256()
                .hashString(input.specifications().text(), StandardCharsets.UTF_8)
                .toString();
        String proof =
                "proof 2; file \"test.sus\" sha256 \"" + digest + "\"; derive f: Pick a = {1}; Pick b = {1}; Emp; end";
        assertError("cannot show `int`({1})", () -> Ssl.verify(input, MADE, proof));
    }

    @Test
    void anEditOfTheSpecificationOrOfTheCIsNoticed() {
        assertError("test.sus is not the text", () -> Ssl.verify(Ssl.input(TEXT + " "), MADE, MADE.proofText()));
        CFiles c = MADE.c();
        assertError("test.h:1:1:", () -> verifyWith(new CFiles(" " + c.header(), c.source())));
        assertError(
                "differs from the C",
                () -> verifyWith(new CFiles(c.header(), c.source().replace("free(x);", ""))));
    }

    private static void verifyWith(CFiles c) {
        Ssl.verify(INPUT, new Synthesis(MADE.proof(), c, MADE.proofText(), MADE.listing()), MADE.proofText());
    }
}
