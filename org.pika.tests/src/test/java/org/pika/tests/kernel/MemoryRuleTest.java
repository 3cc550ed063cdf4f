package org.pika.tests.kernel;

import static org.pika.tests.kernel.Attempt.heaplet;
import static org.pika.tests.kernel.Attempt.instance;
import static org.pika.tests.kernel.Attempt.on;
import static org.pika.tests.kernel.Attempt.open;
import static org.pika.tests.kernel.Attempt.term;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.pika.synth.kernel.Alloc;
import org.pika.synth.kernel.AllocTemp;
import org.pika.synth.kernel.Emp;
import org.pika.synth.kernel.Fold;
import org.pika.synth.kernel.Frame;
import org.pika.synth.kernel.Free;
import org.pika.synth.kernel.FreeTemp;
import org.pika.synth.kernel.Read;
import org.pika.synth.kernel.Reshape;
import org.pika.synth.kernel.Write;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;

class MemoryRuleTest {
    private static final Term X = term("x");
    private static final Term ONE = term("1");

    @Test
    void readNeedsTheCellAndAPointerToIt() {
        on("void f(loc x) { x :-> v ** y :-> w } { emp }")
                .refuses(new Read("v", X, 1), "no cell at x + 1")
                .refuses(new Read("w", term("y"), 0), "no way to know y")
                .refuses(new Read("w", X, 0), "the name w is taken")
                .then(new Read("v", X, 0));
    }

    @Test
    void readRefusesACellThatWasNeverWritten() {
        on("void f() { emp } { emp }")
                .then(new Alloc("x", 1, Optional.empty()))
                .refuses(new Read("v", X, 0), "holds nothing yet")
                .then(new Write(X, 0, ONE))
                .then(new Read("v", X, 0));
    }

    @Test
    void writeRefusesConstantAndBorrowedCells() {
        on("void f(loc x) { x :=> 0 ** &(x + 1) :-> 0 ** (x + 2) :-> 0 } { emp }")
                .refuses(new Write(X, 0, ONE), "is read-only")
                .refuses(new Write(X, 1, ONE), "is read-only")
                .then(new Write(X, 2, ONE));
    }

    @Test
    void writeRefusesTheCellsOfABorrowedLayout() {
        on("void f(loc x) { &Sll(x, #x) } { emp }")
                .then(open("&Sll(x, #x)"))
                .refuses(new Write(X, 0, ONE), "is read-only");
        on("void f(loc x) { Sll(x, #x) } { emp }").then(open("Sll(x, #x)")).then(new Write(X, 0, ONE));
    }

    @Test
    void writeRefusesAGhost() {
        on("void f(loc x, loc y) { x :-> 0 ** y :-> secret } { emp }")
                .refuses(new Write(X, 0, term("secret")), "no way to know secret")
                .then(new Read("secret", term("y"), 0))
                .then(new Write(X, 0, term("secret")));
    }

    @Test
    void allocNeedsAFreshNameAndASize() {
        on("void f(loc x) { emp } { emp }")
                .refuses(new Alloc("x", 1, Optional.empty()), "the name x is taken")
                .refuses(new Alloc("y", 0, Optional.empty()), "a block has between")
                .then(new Alloc("y", 1, Optional.empty()));
    }

    @Test
    void freeNeedsTheBlockAndAllItsCellsOwned() {
        on("void f(loc x) { x :-> 0 } { emp }").refuses(new Free(X), "no block at x");
        on("void f(loc x) { [x, 2] ** x :-> 0 } { emp }").refuses(new Free(X), "no cell at x + 1");
        on("void f(loc x) { [x, 1] ** x :=> 0 } { emp }").refuses(new Free(X), "is read-only");
        on("void f(loc x) { &[x, 1] ** &x :-> 0 } { emp }").refuses(new Free(X), "is read-only");
        on("void f(loc x) { [x, 1] ** x :-> 0 } { emp }").then(new Free(X)).isClosedBy(new Emp());
    }

    @Test
    void aFreedBlockCannotBeUsed() {
        on("void f(loc x) { [x, 1] ** x :-> v } { emp }")
                .then(new Free(X))
                .refuses(new Read("v", X, 0), "no cell at x")
                .refuses(new Write(X, 0, ONE), "no cell at x")
                .refuses(new Free(X), "no block at x");
    }

    @Test
    void reshapeRefusesABorrowedBlock() {
        on("void f(loc x) { &Sll(x, #x) } { emp }")
                .then(open("&Sll(x, #x)"))
                .refuses(new Reshape(X, new Shape("Twin", "Cons")), "is read-only");
    }

    @Test
    void aBlockOfAnotherLayoutMustBeReshapedAndRewritten() {
        Fold fold = new Fold(instance("Sll(x, Cons(1, Nil))"));
        on("void f(loc x) { [x, 2] as Twin.Cons ** x :-> 1 ** (x + 1) :-> 0 } { emp }")
                .then(new Fold(instance("Sll(0, Nil)")))
                .refuses(fold, "does not have [x, 2] as Sll.Cons")
                .then(new Reshape(X, new Shape("Sll", "Cons")))
                .refuses(fold, "does not have")
                .then(new Write(X, 0, ONE))
                .then(new Write(X, 1, term("0")))
                .then(fold);
    }

    @Test
    void aTemporaryCellNeedsAFreshNameAndCannotEscape() {
        on("void f(loc x) { emp } { t :-> _ }")
                .refuses(new AllocTemp("x"), "the name x is taken")
                .then(new AllocTemp("t"))
                .then(new Frame(heaplet("t :-> _")))
                .refuses(new FreeTemp("t"), "no cell at t")
                .refuses(new Emp(), "is left behind");
    }

    @Test
    void onlyATemporaryCellEndsAsOne() {
        on("void f(loc x) { x :-> 0 } { x :-> 0 }")
                .refuses(new FreeTemp("x"), "no temporary cell")
                .then(new AllocTemp("t"))
                .then(new FreeTemp("t"))
                .then(new Frame(heaplet("x :-> 0")))
                .isClosedBy(new Emp());
    }
}
