package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.pika.tests.ssl.Ssl.assertContains;
import static org.pika.tests.ssl.Ssl.assertError;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.synth.Synthesis;
import org.pika.synth.Synthesiser;
import org.pika.synth.search.SearchMonitor;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslSource;

class SearchTest {
    private static final String FLATTEN = "void f(loc r) { r :-> x ** fork(x, s) } { r :-> y ** bag(y, s) }";
    private static final String HOPELESS =
            "void f(loc x, loc r) { r :-> 0 ** row(x, n) } { r :-> n * n * n ** row(x, n) }";

    private static SslInput input(String goal) {
        return Ssl.input(Ssl.PREDICATES + goal + " { ?? }");
    }

    private static String listing(String goal) {
        return Ssl.solve(input(goal))
                .listing()
                .orElseThrow()
                .replaceAll("\\s+", " ")
                .strip();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "void f(loc x) { x :-> p ** p :-> q ** q :-> v } { x :-> q ** q :-> p ** p :-> v }",
                "void f(loc r, int k) { r :-> a } { a < b && k < b ; r :-> b }",
                "void f(loc r, bool c, int a) [bool d] { r :-> _ } { d == (c && a < 3) ; r :-> d }",
                "void f(loc r, int a, int b, int c) { r :-> 0 } { r :-> y ** bag(y, {a, b, c}) }",
                "void f(loc r, int a) { r :-> 0 } { r :-> y ** bag(y, {7, 2 * a + 3}) }",
                "void f(loc x, loc y) { y == x + 1 ; [x, 2] ** x :-> a ** y :-> b } { emp }",
                "void f(loc x, loc r) { &row(x, n) ** r :-> _ } { r :-> n }",
                "void f(loc r) { 0 < n ; r :-> x ** row(x, n) } { r :-> y ** row(y, n - 1) }",
                "void f(loc r) { r :-> x ** row(x, n) } { r :-> y ** row(y, 2 * n) }",
                "void f(int n, loc r) { 0 <= n ; r :-> _ } { r :-> y ** row(y, n) }",
                "void f(int k, loc r) { 0 <= k && k <= n ; r :-> x ** row(x, n) } { r :-> y ** row(y, n - k) }",
                "void f(int k, loc r) { 0 <= k ; r :-> x ** row(x, n) } { r :-> y ** row(y, n + k) }",
                "void f(loc r) { r :-> x ** fork(x, s)<d> } { r :-> y ** fork(x, s)<d> ** fork(y, s)<d> }",
                "void f(loc r, int k) { r :-> x ** bag(x, s) } { r :-> y ** bag(y, s -- {k}) }",
                "void f(loc x, int k, loc r) { &fork(x, s) ** r :-> _ } { r :-> (k in s ? 1 : 0) }",
                "void f(loc r, int k) { r :-> x ** rising(x, s) } { r :-> y ** rising(y, s + [k]) }",
                "void f(loc x, loc r) { s != [] ; r :-> _ ** rising(x, s) } { r :-> upper s ** rising(x, s) }",
                "void f(loc x, loc y) { fork(x, s) ** bag(y, t) } { emp }",
                FLATTEN
            })
    void findsAProgramThatReplaysAndPassesTheRunTimeCheck(String goal) {
        assertContains(listing(goal), "void f(");
    }

    @Test
    void aProgramReadsAndWritesNoMoreThanItMust() {
        assertEquals(
                "void f(loc x) { if (x != 0) { let next = *(x + 1); f(next); free(x); } }",
                listing("void f(loc x) { bag(x, s) } { emp }"));
    }

    @Test
    void anInventedHelperIsStatedInTheProofAndIsStaticInC() {
        Synthesis synthesis = Ssl.synthesise(input(FLATTEN));
        assertContains(synthesis.proofText(), "helper void f_helper(");
        assertContains(synthesis.c().source(), "static void f_helper(");
        assertEquals(synthesis.proofText(), Ssl.synthesise(input(FLATTEN)).proofText());
    }

    @Test
    void aGivenProcedureIsCalledAndListedAsAnAssumption() {
        Synthesis synthesis = Ssl.solve(input("""
                void count(loc x, loc r) { r :-> 0 ** row(x, n) } { r :-> n ** row(x, n) }
                void f(loc x, loc r) { r :-> 5 ** row(x, n) } { r :-> 3 * n ** row(x, n) }"""));
        assertContains(synthesis.listing().orElseThrow(), "*r = 0;\n  count(x, r);");
        assertContains(synthesis.proofText(), "assume count;");
    }

    @Test
    void funcsAreCalledInTheOrderOfDataFlow() {
        assertEquals(
                "void f(int a, loc r) { temp t; inner(a, t); outer(t, r); end t; }",
                listing("void f(int a, loc r) { r :-> 0 } { func outer(t, r) ** temploc t ** func inner(a, t) }"));
    }

    @Test
    void aFuncInAClauseFillsItsCell() {
        assertContains(listing("""
                predicate mapped(loc x, loc y) {
                | x == 0 => { y == 0 ; emp }
                | x != 0 => { [x, 2] ** x :-> v ** (x + 1) :-> t ** [y, 2] ** func g(v, y) ** (y + 1) :-> u ** mapped(t, u) }
                }
                void f(loc x, loc r) { r :-> 0 ** bag(x, s) } { r :-> y ** mapped(x, y) }"""), "g(item, y);");
    }

    @Test
    void whatATemporaryCellPointsToIsFreed() {
        assertContains(listing("""
                void make(int n, loc out) { out :-> _ } { out :-> y ** bag(y, s) }
                void drop(loc y) { bag(y, s) } { emp }
                void f(int n) { emp } { temploc t ** func make(n, t) }"""), "make(n, t); let y = *t; end t; drop(y);");
    }

    @Test
    void onlyAPartialSpecificationMayLoop() {
        String goal = "void f(loc x) { bag(x, s) } { 1 == 2 ; bag(x, s) }";
        assertError("a recursive call would make nothing smaller", () -> Ssl.synthesise(input(goal)));
        assertContains(Ssl.synthesise(input("partial " + goal)).proofText(), "derive f partial:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '$', textBlock = """
            void f(loc p) { p :=> 3 } { p :-> 4 }                        $ the cell at p must hold 4, but is read-only
            void f(loc p) { [p, 2] ** p :-> a ** p + 1 :=> b } { emp }   $ (p + 1) :=> b is read-only, so its block cannot
            void f(loc p) { p :-> a } { emp }                            $ only a block such as [p, 1] gives the right
            void f(loc p) { [p, 2] ** p :-> a } { emp }                  $ cannot be freed without all its cells
            void f(loc p) { g < 9 ; p :-> 0 } { p :-> g }                $ must hold g, which the program has no way to know
            void f(loc p) { &p :-> a } { p :-> a }                       $ is read-only, and cannot be given away
            void f(loc p, loc q) { p :-> 0 } { p :-> 0 ** q :-> 0 }      $ the precondition has no cell at q
            void f(int n) { emp } { 0 < n ; emp }                        $ cannot show
            void f(loc p, loc q) { p :-> 0 ** q :-> 0 } { func g(q, p) ** func h(p, q) } $ in a cycle
            void f(loc p, loc q) { p :-> 0 ** q :-> 0 } { q :-> 1 ** func g(q, p) ** func f(p, q) } $ no cell at q
            partial void g(loc p) { p :-> _ } { p :-> 1 } void f(loc p) { p :-> 0 } { func g(p) } $ is partial only if
            void g(int n, loc p) { 0 < n ; p :-> _ } { p :-> 1 } void f(loc p) { p :-> 0 } { func g(0, p) } $ the precondition of func g(0, p) does not hold
            """)
    void aRefusalSaysWhy(String goal, String reason) {
        assertError(reason, () -> Ssl.synthesise(input(goal)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '$', textBlock = """
            void f(loc x) { heap(x) } { emp } { ?? }                     $ 1:6: in the specification f: there is no predicate named 'heap'
            void f(loc x) { x :-> {1} } { emp } { ?? }                   $ {1} is not of the sort int
            void f(loc x) { s == {} && s < 3 ; emp } { emp } { ?? }      $ 3 is not of the sort set
            void f(set s) { emp } { emp } { ?? }                         $ a program cannot be passed the set s
            void f(word w) { emp } { emp } { ?? }                        $ the sort of w must be
            void f(loc x) { x :-> a } { &x :-> a } { ?? }                $ can stand only in a precondition
            void f(loc x) { func g(x) } { emp } { ?? }                   $ cannot stand in a precondition
            void f(loc x) { x :-> a } { x :-> a +% 1 } { ?? }            $ needs a function predicate
            void f(loc x) { x :-> a } { x :-> a }                        $ there is nothing to synthesise
            predicate p(loc x) { | true => { p(x, x) } } void f(loc x) { p(x) } { emp } { ?? } $ 1:11: in the predicate p: p(x, x) has 2 arguments
            """)
    void aWrongSpecificationIsAnErrorAtItsName(String text, String error) {
        assertError(error, () -> Ssl.synthesise(Ssl.input(text)));
    }

    @Test
    void aConstantThatOverflowsInAnInvariantIsAnError() {
        SslInput input = Ssl.input("""
                predicate p(loc x, int n) {
                | x == 0 => { n == 1 ; emp }
                | x != 0 => { x :-> t ** p(t, n + -9223372036854775808) } }
                void f(loc x) { p(x, n) } { p(x, n) } { ?? }""");
        assertError("a constant does not fit in 64 bits", () -> Ssl.synthesise(input));
    }

    @Test
    void aWrongPredicateIsReportedInItsOwnFile() {
        SslInput input = new SslInput(
                new SslSource("a.syn", "###\n{ p(x) } void f(loc x) { emp }"),
                List.of(new SslSource("lists.def", "\npredicate p(loc x) { | true => { q(x) } }")));
        assertError("lists.def:2:11: in the predicate p", () -> Ssl.synthesise(input));
    }

    @Test
    void aSearchEndsWhenItsTimeIsOverOrItIsCancelled() {
        assertError(
                "time ran out after 0.001 s",
                () -> Synthesiser.synthesise(input(HOPELESS), Optional.of(Duration.ofMillis(1)), SearchMonitor.SILENT));
        SearchMonitor cancelled = new SearchMonitor() {
            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        assertThrows(
                CancellationException.class, () -> Synthesiser.synthesise(input(FLATTEN), Optional.empty(), cancelled));
    }
}
