package org.pika.tests.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.synth.directed.DirectedStrategy;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Proof;
import org.pika.synth.kernel.Prover;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslParser;

/** The heaplets of a function predicate are not trusted: where they contradict its relation, nothing is derived. */
class FunctionPredicateTest {
    private static final String BUMP = """
            function predicate bump(List #xs, List #result) {
            | #xs == Nil => { #result == Nil ; out :-> 0 }
            | #xs == Cons(h, #t) => {
                bump(#t, #r) && #result == Cons(h +% 1, #r) ;
                xs :-> h +% 1 ** out :-> xs ** func bump(t, xs + 1) }
            }
            void bump(loc xs, result loc out) { Sll(xs, #xs) ** out :-> _ }
              { bump(#xs, #result) ; out :-> result ** Sll(result, #result) } { ?? }
            """;
    private static final String TWICE = """
            void step(int n, result loc out) { out :-> _ } { step(n, result) ; out :-> result }
            function predicate twice(int n, int result) {
            | true => { step(n, a) && step(a, b) && result == b ;
                        temploc @a ** temploc @b ** func step(a, @b) ** func step(n, @a) ** out :-> b }
            }
            void twice(int n, result loc out) { out :-> _ } { twice(n, result) ; out :-> result } { ?? }
            """;
    private static final String SPIN = """
            function predicate spin(List #xs) { | true => { spin(#xs) ; func spin(xs) } }
            void spin(loc xs) { &Sll(xs, #xs) } { spin(#xs) ; emp } { ?? }
            """;

    private static Proof derive(String declarations) {
        SslFile file = SslParser.parse(Attempt.LISTS + declarations);
        Kernel kernel = new Kernel(file, Prover.NONE);
        return kernel.accept(file.specifications().values().stream()
                .filter(Specification::isGoal)
                .map(specification -> DirectedStrategy.derive(kernel, specification))
                .toList());
    }

    private static void refused(String declarations, String reason) {
        String message = assertThrows(Refusal.class, () -> derive(declarations)).getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void anUpdateInPlaceEndsInItsRecursiveCall() {
        Statement.Match match =
                (Statement.Match) derive(BUMP).procedures().get(0).body().get(0);
        assertEquals(
                List.of("Load", "Load", "Store", "Store", "Call"),
                match.arms().get(1).body().stream()
                        .map(statement -> statement.getClass().getSimpleName())
                        .toList());
    }

    @Test
    void aResultOfTheRightShapeWithTheWrongValues() {
        refused(BUMP.replace("xs :-> h +% 1", "xs :-> h +% 2"), "does not have xs :-> h +% 1");
    }

    @Test
    void nullIsNotTheResultOfEveryList() {
        refused(BUMP.replace("out :-> xs", "out :-> 0"), "does not have");
    }

    @Test
    void aReadOnlyArgumentIsNotUpdated() {
        refused(BUMP.replace("{ Sll(xs", "{ &Sll(xs"), "is read-only");
    }

    @Test
    void aCalleesPreconditionMustHold() {
        refused(BUMP.replace("func bump(t,", "func consume(t) ** func bump(t,"), "has no Sll at t");
    }

    @Test
    void callsAreOrderedByDataFlow() {
        Proof proof = derive(TWICE);
        assertEquals(
                List.of(Attempt.term("n"), Attempt.term("a")),
                proof.procedures().get(0).body().stream()
                        .filter(Statement.Call.class::isInstance)
                        .map(call -> ((Statement.Call) call).arguments().get(0))
                        .toList());
        assertTrue(
                proof.assumptions().stream().anyMatch(assumed -> assumed.name().equals("step")));
    }

    @Test
    void callsWhoseInputsDependOnEachOther() {
        refused(TWICE.replace("func step(n, @a)", "func step(b, @a)"), "needs a value that is not known");
    }

    @Test
    void aBackLinkNeedsASmallerValueUnlessPartial() {
        refused(SPIN, "may never end");
        assertEquals(
                1,
                derive(SPIN.replace("void spin", "partial void spin"))
                        .derivations()
                        .size());
    }

    @Test
    void whatMustTerminateCallsNothingPartial() {
        refused(TWICE.replace("void step", "partial void step"), "calls step, which is partial");
    }
}
