package org.pika.tests.kernel;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.pika.tests.kernel.Attempt.on;
import static org.pika.tests.kernel.Attempt.term;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.synth.kernel.Branch;
import org.pika.synth.kernel.Choose;
import org.pika.synth.kernel.Define;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Emp;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Inconsistency;
import org.pika.synth.kernel.Inference;
import org.pika.synth.kernel.Let;
import org.pika.synth.kernel.Pick;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Trap;
import org.pika.synth.kernel.Unfold;
import org.pika.synth.ssl.Term;

class PureRuleTest {
    private static final String INVERSE = """
            function predicate inverse(int n, int r) {
            | n == 0 => { trap("division by zero", "a.pika:1") ; emp }
            | not (n == 0) => { r == 100 /% n ; emp }
            }
            void f(int n) { emp } { inverse(n, r) ; emp }""";
    private static final Unfold UNFOLD = new Unfold((Term.Relation) term("inverse(n, r)"));

    @Test
    void letRefusesAGhostAndAValueOfADataType() {
        on("void f(int n) { 0 < ghost ; emp } { emp }")
                .refuses(new Let("m", term("ghost +% 1")), "no way to know ghost")
                .refuses(new Let("m", term("Nil")), "cannot compute Nil")
                .refuses(new Let("n", term("1")), "the name n is taken")
                .then(new Let("m", term("n +% 1")));
    }

    @Test
    void letDividesOnlyAfterTheTest() {
        Let divide = new Let("q", term("100 /% n"));
        on("void f(int n) { emp } { emp }")
                .refuses(divide, "cannot show not (n == 0)")
                .then(new Branch(term("n == 0")))
                .then(divide);
    }

    @Test
    void branchRefusesAGhost() {
        on("void f(loc x) { x :-> v } { emp }").refuses(new Branch(term("v < 0")), "no way to know v");
    }

    @Test
    void defineNamesOnlyWhatIsKnown() {
        on("void f(int n) { emp } { emp }")
                .refuses(new Define("n", term("1")), "the name n is taken")
                .refuses(new Define("#v", term("Cons(1, #v)")), "#v is not known yet")
                .refuses(new Define("#v", term("Cons(_, Nil)")), "_ has no value")
                .then(new Define("#v", term("Cons(n, Nil)")));
    }

    @Test
    void pickChoosesOnlyExistentials() {
        on("void f(int n) { emp } { r == n ; emp }")
                .refuses(new Pick("n", term("1")), "n is not existential")
                .refuses(new Pick("r", term("_")), "_ is no witness")
                .refuses(new Emp(), "cannot show r == n")
                .then(new Pick("r", term("n")))
                .isClosedBy(new Emp());
    }

    @Test
    void unfoldNeedsADefinedRelationInThePostcondition() {
        on("void f(int n) { emp } { inverse(n, r) ; emp }").refuses(UNFOLD, "no function predicate defines");
        on(INVERSE).then(UNFOLD).refuses(UNFOLD, "the postcondition does not have");
    }

    @Test
    void chooseNeedsTheGuard() {
        on(INVERSE)
                .then(UNFOLD)
                .refuses(new Choose(1), "cannot show not (n == 0)")
                .refuses(new Emp(), "cannot show")
                .then(new Branch(term("n == 0")))
                .refuses(new Choose(0), "cannot show n == 0")
                .refuses(new Choose(2), "no such branch")
                .then(new Choose(1));
    }

    @Test
    void trapIsOnlyForWhereThereIsNoResult() {
        Attempt unfolded = on(INVERSE).then(UNFOLD).refuses(new Trap(), "asks for a result");
        unfolded.then(new Branch(term("n == 0"))).then(new Choose(1)).refuses(new Trap(), "asks for a result");
        unfolded.then(new Branch(term("not (n == 0)"))).then(new Choose(0)).isClosedBy(new Trap());
    }

    @Test
    void inconsistencyNeedsAContradiction() {
        on("void f(int n) { n == 1 ; emp } { false ; emp }").refuses(new Inconsistency(), "cannot show false");
        on("void f(int n) { false ; emp } { n :-> 0 }").isClosedBy(new Inconsistency());
    }

    @Test
    void aDerivationServesOnlyItsOwnGoal() {
        Goal goal = on("void f(int n) { emp } { emp }").goal();
        Inference branch = new Branch(term("n == 0")).apply(goal);
        Derivation first = new Emp().apply(branch.premises().get(0)).conclude(List.of());
        assertThrows(Refusal.class, () -> branch.conclude(List.of(first, first)));
        assertThrows(Refusal.class, () -> goal.kernel().accept(List.of(first)));
    }
}
