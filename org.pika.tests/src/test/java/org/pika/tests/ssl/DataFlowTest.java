package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.pika.tests.ssl.Ssl.assertContains;
import static org.pika.tests.ssl.Ssl.assertError;
import static org.pika.tests.ssl.Ssl.reader;
import static org.pika.tests.ssl.Ssl.term;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.synth.kernel.AllocTemp;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Close;
import org.pika.synth.kernel.Expose;
import org.pika.synth.kernel.Free;
import org.pika.synth.kernel.FreeTemp;
import org.pika.synth.kernel.Func;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Open;
import org.pika.synth.kernel.Read;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Rewrite;
import org.pika.synth.kernel.Rule;
import org.pika.synth.kernel.Write;
import org.pika.synth.smt.SmtProver;
import org.pika.synth.smt.Solver;
import org.pika.synth.smt.VariableTable;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.text.SslParser;

/** Each way in which a program could show a {@code func} something other than what the postcondition says. */
class DataFlowTest {
    private static final String LIBRARY = Ssl.PREDICATES + """
            predicate reads(loc p, loc q) { | true => { func use(p, q) } }
            predicate makes(loc p) { | true => { func make(p) } }
            void make(loc out) { out :-> _ } { y != 0 ; out :-> y ** row(y, 1) }
            void use(loc from, loc out) { out :-> _ } { out :-> y }
            void clear(loc p) { p :-> _ } { p :-> 0 }
            void wipe(loc p, loc out) { p :-> _ ** out :-> _ } { p :-> 0 ** out :-> y }
            void shuffle(loc p) { row(p, 1) } { row(p, 1) }
            void helper(loc p, loc q) { q :-> _ } { reads(p, q) }
            void less(int n, loc out) { out :-> _ } { out :-> n - 1 }
            void twice(loc src, loc out) { 0 <= v ; &src :-> v ** out :-> _ } { out :-> v + v }
            """;
    private static final Rule USE = func("use", "(t, q)", "z");

    private final Solver solver = new Solver("test.sus");
    private Goal goal;

    @AfterEach
    void close() {
        solver.close();
    }

    private void on(String post) {
        String text = LIBRARY + "void f(loc q, loc r) { q :-> 0 ** r :-> 0 } { temploc t ** " + post + " }";
        goal = new Kernel(SslParser.parse(text), new SmtProver(solver, new VariableTable())).goal("f");
        apply(new AllocTemp("t"));
    }

    private void made(String rest) {
        on("func make(t) ** " + rest);
        apply(func("make", "(t)", "y"), new Read("y", term("t"), 0));
    }

    private void apply(Rule... rules) {
        for (Rule rule : rules) {
            goal = rule.apply(goal).premises().get(0);
        }
    }

    private void refuses(Rule rule, String reason) {
        assertContains(assertThrows(Refusal.class, () -> rule.apply(goal)).getMessage(), reason);
    }

    private static Call call(String callee, String arguments, String... results) {
        return new Call(callee, reader(arguments).terms(), List.of(), List.of(results));
    }

    private static Rule func(String callee, String arguments, String result) {
        Call call = call(callee, arguments, result);
        return new Func(new Heaplet.Func(callee, call.arguments()), call);
    }

    private static Heaplet.Instance instance(String text) {
        return (Heaplet.Instance) reader(text).heaplet();
    }

    private static Rule write(String base, int offset) {
        return new Write(term(base), offset, term("0"));
    }

    @Test
    void nothingMayChangeWhatOneFuncMakesForAnother() {
        Rule open = new Expose(instance("row(y, 1)"), new Open.Arm(1, List.of("m", "v", "n")));
        Rule respell =
                new Rewrite(reader("t :-> y").heaplet(), reader("t :-> y + 0").heaplet());
        for (List<Rule> change : List.of(
                List.of(write("t", 0)),
                List.of(respell, write("t", 0)),
                List.<Rule>of(call("clear", "(t)")),
                List.<Rule>of(call("shuffle", "(y)")),
                List.of(func("wipe", "(t, r)", "w")),
                List.<Rule>of(new FreeTemp("t")),
                List.of(open, write("y", 0)),
                List.of(open, new Free(term("y"))))) {
            made("func use(t, q) ** func wipe(t, r)");
            apply(change.toArray(Rule[]::new));
            refuses(USE, "what func make(t) made is changed before func use(t, q) reads it");
        }
        made("func use(t, q)");
        apply(open, respell, write("q", 0), call("clear", "(r)"), USE, new Free(term("y")), new FreeTemp("t"));
        assertEquals(1, goal.post().heap().size());
    }

    @Test
    void aFuncInAPredicateKeepsItsTurn() {
        on("func make(t) ** reads(t, q)");
        refuses(call("helper", "(t, q)"), "reads(t, q) must wait for func make(t)");
        apply(func("make", "(t)", "y"), write("t", 0));
        refuses(call("helper", "(t, q)"), "is changed before reads(t, q) reads it");

        on("makes(t) ** func use(t, q)");
        apply(write("t", 0), USE, new Close(instance("makes(t)"), 0, List.of()));
        refuses(func("make", "(t)", "y"), "func use(t, q) must wait for func make(t)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "void f(int n, loc out) { out :-> _ } { temploc t ** func less(n, t) ** func twice(t, out) }",
                "void f(int n, loc p, loc out) { p :-> _ ** out :-> _ } { func less(n, p) ** func twice(p, out) }",
                "void f(loc p, loc out) { p :-> a ** out :-> _ } { p :-> a ** func twice(p, out) }"
            })
    void searchCannotMeetAPreconditionByWritingAnInput(String goal) {
        assertError("have no proof", () -> Ssl.synthesise(Ssl.input(LIBRARY + goal + " { ?? }")));
    }

    @Test
    void aTemporaryListIsReadTwiceAndThenFreedByAHelper() {
        String listing = Ssl.solve(Ssl.input(Ssl.PREDICATES + """
                void make(loc out) { out :-> _ } { out :-> y ** row(y, n) }
                void count(loc p, loc out) { p :-> y ** row(y, n) ** out :-> _ } { p :-> y ** row(y, n) ** out :-> n }
                void f(loc q, loc r) { q :-> 0 ** r :-> 0 }
                  { temploc t ** func make(t) ** func count(t, q) ** func count(t, r) } { ?? }""")).listing().orElseThrow();
        assertContains(listing, "count(t, r);");
        assertContains(listing, "free(");
    }

    @Test
    void aFuncIsGivenTheListThatWasMadeForItAndNoOther() {
        assertContains(
                Ssl.solve(Ssl.input(Ssl.PREDICATES + """
                void make(loc out) { out :-> _ } { out :-> y ** row(y, n) }
                void eat(loc p, loc out) { p :-> y ** row(y, n) ** out :-> _ } { p :-> 0 ** out :-> n }
                void f(loc x) { row(x, n) } { row(x, n) ** temploc t ** temploc u ** func make(t) ** func eat(t, u) }
                { ?? }"""))
                        .listing()
                        .orElseThrow()
                        .replaceAll("\\s+", " "),
                "make(t); eat(t, u);");
    }

    @Test
    void searchGoesOnAfterAPlanThatTheKernelRefuses() {
        assertContains(Ssl.solve(Ssl.input(Ssl.PREDICATES + """
                void shrink(loc r) { n == 2 ; r :-> p ** bag(p, s)<n> } { m == n - 2 ; r :-> 0 ** bag(q, t)<m> } { ?? }""")).listing().orElseThrow(), "free(");
    }
}
