package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.ssl.Ssl.assertContains;
import static org.pika.tests.ssl.Ssl.reader;
import static org.pika.tests.ssl.Ssl.term;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Close;
import org.pika.synth.kernel.Emp;
import org.pika.synth.kernel.Expose;
import org.pika.synth.kernel.Frame;
import org.pika.synth.kernel.Func;
import org.pika.synth.kernel.Gather;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Learn;
import org.pika.synth.kernel.Measure;
import org.pika.synth.kernel.Open;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Rewrite;
import org.pika.synth.kernel.Rule;
import org.pika.synth.kernel.Write;
import org.pika.synth.smt.SmtProver;
import org.pika.synth.smt.Solver;
import org.pika.synth.smt.VariableTable;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslParser;

/** The kernel's rules that only search uses, each on goals where it must not apply. */
class SearchRuleTest {
    private static final Open.Arm NODE = new Open.Arm(1, List.of("m", "v", "t"));

    private final Solver solver = new Solver("test.sus");
    private Map<String, Term> invariants = Map.of();
    private Goal goal;

    @AfterEach
    void close() {
        solver.close();
    }

    private void on(String specifications) {
        SmtProver prover = new SmtProver(solver, new VariableTable());
        goal = new Kernel(SslParser.parse(Ssl.PREDICATES + specifications), prover, invariants).goal("f");
    }

    private void apply(Rule rule) {
        goal = rule.apply(goal).premises().get(0);
    }

    private void refuses(Rule rule, String reason) {
        assertContains(assertThrows(Refusal.class, () -> rule.apply(goal)).getMessage(), reason);
    }

    private static Heaplet heaplet(String text) {
        return reader(text).heaplet();
    }

    private static Heaplet.Instance instance(String text) {
        return (Heaplet.Instance) heaplet(text);
    }

    private static List<Term> terms(String text) {
        return reader(text).terms();
    }

    private static Rule rewrite(String held, String restated) {
        return new Rewrite(heaplet(held), heaplet(restated));
    }

    @Test
    void exposeMustRuleOutTheOtherClauses() {
        on("void f(loc x) { row(x, n) } { emp }");
        refuses(new Expose(instance("row(x, n)"), NODE), "cannot show not (x == 0)");
        on("void f(loc x) { 0 < x ; row(x, n) } { emp }");
        refuses(new Expose(instance("row(x, 1)"), NODE), "does not have");
        refuses(new Expose(instance("row(x, n)"), new Open.Arm(1, List.of("n", "v", "t"))), "the name n is taken");
        apply(new Expose(instance("row(x, n)"), NODE));
        assertTrue(goal.proves(term("m < n")));
    }

    @Test
    void theSizesOfPartsAreSmaller() {
        on("void f(loc x) { 0 < x ; row(x, n)<a> } { emp }");
        refuses(new Expose(instance("row(x, n)<a>"), NODE), "4 variables");
        apply(new Expose(instance("row(x, n)<a>"), new Open.Arm(1, List.of("m", "v", "t", "b"))));
        assertTrue(goal.proves(term("0 <= b && b < a")));
    }

    @Test
    void gatherNeedsEveryPartOwnedAndTheFacts() {
        on("void f(loc x) { [x, 2] ** x :-> v ** (x + 1) :-> t ** row(t, m)<a> } { emp }");
        refuses(new Gather(instance("row(x, m)"), 1, terms("(m, v, t)")), "cannot show m == m + 1");
        refuses(new Gather(instance("row(x, m + 1)"), 1, terms("(m, 7, t)")), "does not have x :-> 7");
        refuses(new Gather(instance("row(x, m + 1)"), 1, terms("(m, _, t)")), "_ has no value");
        refuses(new Gather(instance("row(x, m + 1)<a>"), 1, terms("(m, v, t, a)")), "cannot show");
        refuses(new Gather(instance("row(0, 0)<-1>"), 0, List.of()), "cannot show 0 <= -1");
        apply(new Gather(instance("row(x, m + 1)"), 1, terms("(m, v, t)")));
        on("void f(loc x) { [x, 2] ** x :=> v ** (x + 1) :-> t ** row(t, m) } { emp }");
        refuses(new Gather(instance("row(x, m + 1)"), 1, terms("(m, v, t)")), "read-only");
    }

    @Test
    void closeLeavesTheClauseToBeShown() {
        on("void f(loc x) { emp } { row(x, 0) }");
        refuses(new Close(instance("row(0, 0)"), 0, List.of()), "does not have");
        refuses(new Close(instance("row(x, 0)"), 1, terms("(m, 0, 0)")), "m is not known yet");
        apply(new Close(instance("row(x, 0)"), 0, List.of()));
        refuses(new Emp(), "cannot show x == 0");
    }

    @Test
    void rewriteChangesOnlyWhatIsProvablyEqual() {
        on(
                "void f(loc x) { a + 1 == b ; x :=> a + 1 ** (x + 1) :-> _ ** [x, 2] ** row(y, n)<s> ** row(z, n) } { emp }");
        refuses(rewrite("x :=> a + 1", "x :=> a"), "cannot show");
        refuses(rewrite("x :=> a + 1", "y :=> b"), "cannot show");
        refuses(rewrite("x :=> a + 1", "x :-> b"), "cannot become");
        refuses(rewrite("(x + 1) :-> _", "(x + 1) :-> 0"), "cannot become");
        refuses(rewrite("[x, 2]", "[x, 3]"), "cannot become");
        refuses(rewrite("row(y, n)<s>", "bag(y, n)<s>"), "cannot become");
        refuses(rewrite("row(y, n)<s>", "row(y, n)<s - 1>"), "cannot show");
        refuses(rewrite("row(z, n)", "row(z, n)<s>"), "cannot become");
        apply(rewrite("x :=> a + 1", "x :=> b"));
        apply(rewrite("row(y, n)<s>", "row(y, n)<s + 1>"));
    }

    @Test
    void measureSaysNothingOfASizeThatIsAskedFor() {
        on("void f(loc x, int limit) { row(x, n) } { row(x, n)<limit> }");
        refuses(new Frame(instance("row(x, n)<limit>")), "does not have");
        refuses(new Measure(instance("row(x, n)"), "limit"), "the name limit is taken");
        apply(new Measure(instance("row(x, n)"), "s"));
        refuses(new Frame(instance("row(x, n)<limit>")), "does not have");
    }

    @Test
    void learnDoesNotSeparateBorrows() {
        on("void f(loc x, loc y, loc p, loc q) { x :-> 1 ** y :-> 1 ** &p :-> 1 ** &q :-> 1 } { emp }");
        assertFalse(goal.proves(term("x != y")));
        apply(new Learn());
        assertTrue(goal.proves(term("x != y && p != 0")));
        assertFalse(goal.proves(term("p != q")));
    }

    @Test
    void anInvariantMustBeInductiveAndClosed() {
        String specification = "void f(loc x) { row(x, n) } { emp }";
        invariants = Map.of("row", term("count <= 1"));
        assertContains(assertThrows(Refusal.class, () -> on(specification)).getMessage(), "breaks its invariant");
        invariants = Map.of("row", term("p == 0 || count == rest + 1"));
        assertContains(assertThrows(Refusal.class, () -> on(specification)).getMessage(), "more than its parameters");
        invariants = Map.of("row", term("0 <= count"));
        on(specification);
        apply(new Learn());
        assertTrue(goal.proves(term("0 <= n")));
    }

    @Test
    void aConstantCellComesBackFromACallAsItWent() {
        String look = "void g(loc p) { p :=> v } { p :=> v } ";
        Rule call = new Call("g", terms("(x)"), terms("(1)"), List.of());
        on(look + "void f(loc x) { x :=> 1 } { emp }");
        apply(call);
        refuses(new Write(term("x"), 0, term("2")), "read-only");
        on(look + "void f(loc x) { x :-> 1 } { emp }");
        apply(call);
        apply(new Write(term("x"), 0, term("2")));
    }

    private static Rule func(String asked, String arguments, String result) {
        return new Func((Heaplet.Func) heaplet(asked), new Call("g", terms(arguments), List.of(), List.of(result)));
    }

    @Test
    void funcMakesTheCallThatIsAskedForInTheOrderOfDataFlow() {
        on("""
                void g(loc from, loc to) { to :-> _ } { to :-> made }
                void f(loc a, loc p, loc q) { p :-> 0 ** q :-> 0 } { func g(p, q) ** func g(a, p) }""");
        refuses(func("func g(q, p)", "(q, p)", "r"), "does not have");
        refuses(func("func g(a, p)", "(q, p)", "r"), "cannot show a == q");
        refuses(func("func g(p, q)", "(p, q)", "r"), "must wait for func g(a, p)");
        apply(func("func g(a, p)", "(a, p)", "r"));
        apply(new Write(term("p"), 0, term("1")));
        refuses(new Frame(heaplet("p :-> r")), "does not have");
    }
}
