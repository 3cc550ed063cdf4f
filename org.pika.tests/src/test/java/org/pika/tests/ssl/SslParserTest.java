package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.ssl.Ssl.assertError;
import static org.pika.tests.ssl.Ssl.reader;
import static org.pika.tests.ssl.Ssl.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.stack.DeepStack;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslParser;
import org.pika.synth.text.SslPrinter;
import org.pika.synth.text.SslSource;

class SslParserTest {
    private final List<String> warnings = new ArrayList<>();

    private SslFile parse(String path, String text, SslSource... definitions) {
        return SslParser.parse(new SslSource(path, text), List.of(definitions), each -> warnings.add(each.toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            a + b * c - d       @ (a + (b * c)) - d
            a || b && c         @ (a || b) && c
            a /\\ b \\/ c ==> d @ ((a && b) || c) ==> d
            a + b % 2 == 0      @ ((a + b) % 2) == 0
            not a == lower s    @ (not a) == (lower s)
            s =i {} && s <=i t  @ (s == {}) && (s <= t)
            a <=index           @ a <= index
            c ? a : d ? b : 0   @ c ? a : (d ? b : null)
            a +% b *% c         @ a +% (b *% c)
            """)
    void termsGroupAsInSuslik(String written, String meant) {
        assertEquals(term(meant), term(written));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '$', textBlock = """
            x + 1 :-> v             $ (x + 1) :-> v
            x :=> a - 1             $ x :=> a - 1
            &[x,2] as L.C           $ &[x, 2] as L.C
            p(x, {a,b}) <n + 1>     $ p(x, {a, b})<n + 1>
            func f(a, y) + 2        $ func f(a, y + 2)
            temp t                  $ temploc t
            free `free`             $ free `free`
            temp :-> #x'            $ `temp` :-> #x'
            """)
    void heapletsHaveOneSpelling(String written, String printed) {
        assertEquals(printed, SslPrinter.heaplet(reader(written).heaplet()));
    }

    @Test
    void onlyADeclaredNameIsAConstructor() {
        assertEquals(new Term.Construct("Nil", List.of()), term("Nil"));
        assertEquals(new Term.Var("Leaf"), term("Leaf"));
        assertEquals(new Term.Relation("Leaf", List.of()), term("Leaf()"));
    }

    @Test
    void literalsCoverSixtyFourBits() {
        assertEquals(new Term.Int(Long.MIN_VALUE), term("-9223372036854775808"));
        assertError("1:5: this number does not fit", () -> term("1 + 9223372036854775808"));
    }

    @Test
    void groupingThatDiffersFromCGetsAWarning() {
        parse("a.sus", "void f() { (a || b && c) && 0 == n % 2 && (a && b || n % 2 == 0) ; emp } { emp }");
        assertEquals(
                List.of("a.sus:1:20", "a.sus:1:36"),
                warnings.stream().map(warning -> warning.split(": ")[0]).toList());
    }

    @Test
    void aSynFileHasOptionsProseAndAGoalAtItsEnd() {
        SslFile file = parse(
                "a.syn",
                "#. -c 2 --colour red\nit's {prose\n####\n{ p(x) } void g(loc x) { emp }\n{ emp } void f() { emp }\n###\n?!",
                new SslSource("a.def", "inductive p(loc x) { | true => { emp } }"));
        assertEquals(Map.of("-c", "2"), file.options());
        assertEquals(List.of("a.syn:1:9: the option '--colour' is unknown and has no effect"), warnings);
        assertFalse(file.specifications().get("g").isGoal());
        assertTrue(file.specifications().get("f").isGoal());
        assertEquals(5, file.specifications().get("f").location().line());
        assertTrue(file.predicates().containsKey("p"));
    }

    @Test
    void aSpecificationKeepsItsWordsAndItsComment() {
        Specification f = SslParser.parse(
                        "// x\nssl 1;\n/// One\n/// two\nexport partial void f(result loc result) [bool b] { emp } { emp } { ?? }")
                .specifications()
                .get("f");
        assertEquals("One\ntwo", f.doc());
        assertEquals("void f(result loc result) [bool b]", SslPrinter.signature(f));
        assertTrue(f.isGoal() && f.is(Specification.Modifier.EXPORT) && f.is(Specification.Modifier.PARTIAL));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '$', quoteCharacter = '~', textBlock = """
            ssl 3;                                     $ 1:5: this file is in SSL version 3
            void f(loc x) { x :-> } { emp }            $ 1:23: expected a term, but found '}'
            void f(loc x) { x == 0 } { emp }           $ 1:19: expected ':->'
            void f(loc x, int x) { emp } { emp }       $ 1:19: there is already a parameter named 'x'
            void f() { emp } { emp                     $ 1:23: expected '**' or '}', but found the end
            void f() { emp } /* { emp }                $ 1:18: this comment has no closing
            void f() { x :-> 1 ~ 2 } { emp }           $ 1:20: unexpected character '~'
            void f() { x + -1 :-> 1 } { emp }          $ 1:12: the offset of a cell
            source "a\\q";                             $ 1:10: unknown escape
            source "a;                                 $ 1:8: the closing " is missing
            """)
    void errorsHaveALineAndAColumn(String text, String error) {
        assertError("input.sus:" + error, () -> SslParser.parse(text));
    }

    @Test
    void deepBranchesAreRead() {
        int depth = 30_000;
        String text = "void f() " + "{ | c => { emp } | not c => ".repeat(depth) + "{ emp }" + " }".repeat(depth)
                + " { emp }";
        Assertion at = DeepStack.call(() -> SslParser.parse(text))
                .specifications()
                .get("f")
                .pre();
        int found = 0;
        for (; !at.branches().isEmpty(); found++) {
            at = at.branches().get(1).body();
        }
        assertEquals(depth, found);
    }

    @Test
    void endlessNestingIsAnError() {
        assertError("nested too deeply", () -> SslParser.parse("void f() { x :-> " + "(".repeat(600_000)));
    }
}
