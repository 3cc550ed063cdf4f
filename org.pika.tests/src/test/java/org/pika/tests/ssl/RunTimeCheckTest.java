package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.ssl.Ssl.assertContains;
import static org.pika.tests.ssl.Ssl.term;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslParser;
import org.pika.tests.ssl.check.RunTimeCheck;

/** The check is worth something only if it catches wrong programs. */
class RunTimeCheckTest {
    private static final String DISPOSE = "void f(loc x) { bag(x, s) } { emp }";
    private static final Statement LOAD = new Statement.Load("t", term("x"), 1);
    private static final Statement RECUR = new Statement.Call("f", List.of(term("t")));
    private static final Statement FREE = new Statement.Free(term("x"), 2);

    private static RunTimeCheck.Report check(String goal, Statement... unlessNull) {
        SslFile file = SslParser.parse(Ssl.PREDICATES + goal);
        Statement body = new Statement.If(term("x != 0"), List.of(unlessNull), List.of());
        return RunTimeCheck.check(
                file, "f", List.of(new Procedure(file.specifications().get("f"), List.of(body))), 30);
    }

    private static void assertFails(String reason, RunTimeCheck.Report report) {
        assertContains(report.failure().orElse("no failure"), reason);
    }

    @Test
    void aRightProgramPasses() {
        RunTimeCheck.Report report = check(DISPOSE, LOAD, RECUR, FREE);
        assertEquals(Optional.empty(), report.failure());
        assertEquals(30, report.heaps());
    }

    @Test
    void faultsAreFound() {
        assertFails("which is no cell", check(DISPOSE, FREE, LOAD, RECUR));
        assertFails("which is no block", check(DISPOSE, LOAD, RECUR, FREE, FREE));
        assertFails("does not seem to end", check(DISPOSE, new Statement.Call("f", List.of(term("x")))));
        assertFails("read-only", check("void f(loc x) { &bag(x, s) } { emp }", LOAD, RECUR, FREE));
        assertFails("a variable that it does not have", check(DISPOSE, new Statement.Store(term("x"), 0, term("s"))));
    }

    @Test
    void leaksAndWrongValuesAreFound() {
        String wrong = "not what the postcondition describes";
        Statement overwrite = new Statement.Store(term("x"), 0, term("5"));
        assertFails(wrong, check(DISPOSE, FREE));
        assertFails(wrong, check("void f(loc x) { bag(x, s) } { bag(x, s) }", overwrite));
        assertFails(wrong, check("void f(loc x) { rising(x, s) } { rising(x, t) }", overwrite));
        assertFails(wrong, check("void f(loc x) { row(x, n)<d> } { row(x, n)<d - 1> }"));
        assertEquals(
                Optional.empty(),
                check("void f(loc x) { row(x, n) } { row(x, n) }", overwrite).failure());
    }

    @Test
    void aClaimOfASortIsAFactLikeAnyOther() {
        String goal = "void f(loc x) { int(a) ; x :-> a } { bool(b) ; x :-> b }";
        assertEquals(
                Optional.empty(),
                check(goal, new Statement.Store(term("x"), 0, term("1"))).failure());
        assertFails("not what the postcondition describes", check(goal, new Statement.Store(term("x"), 0, term("2"))));
    }

    @Test
    void newMemoryIsApartFromAFarCell() {
        String goal = "void f(loc x) { (x + 1000) :-> a } { (x + 1000) :-> a }";
        Statement[] scratch = {new Statement.Alloc("y", 1, Optional.empty()), new Statement.Free(term("y"), 1)};
        assertEquals(Optional.empty(), check(goal, scratch).failure());
    }

    @Test
    void aPreconditionWithoutHeapsChecksNothing() {
        assertEquals(0, check("void f(loc x) { n < 0 ; row(x, n) } { emp }").heaps());
    }
}
