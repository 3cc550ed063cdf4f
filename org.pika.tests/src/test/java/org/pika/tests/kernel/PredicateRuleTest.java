package org.pika.tests.kernel;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.kernel.Attempt.call;
import static org.pika.tests.kernel.Attempt.heaplet;
import static org.pika.tests.kernel.Attempt.instance;
import static org.pika.tests.kernel.Attempt.on;
import static org.pika.tests.kernel.Attempt.open;
import static org.pika.tests.kernel.Attempt.term;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Emp;
import org.pika.synth.kernel.Fold;
import org.pika.synth.kernel.Frame;
import org.pika.synth.kernel.Open;
import org.pika.synth.kernel.Read;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Write;

class PredicateRuleTest {
    @Test
    void openNeedsTheInstanceAndItsRoot() {
        on("void f(loc x) { Sll(x, #x) ** Sll(y, #y) } { emp }")
                .refuses(open("Sll(z, #z)"), "does not have")
                .refuses(open("Sll(y, #y)"), "no way to know y")
                .then(open("Sll(x, #x)"))
                .refuses(open("Sll(x, #x)"), "does not have");
    }

    @Test
    void openCannotMakeABorrowOwned() {
        on("void f(loc x) { &Sll(x, #x) } { emp }").refuses(open("Sll(x, #x)"), "does not have");
    }

    @Test
    void openNeedsFreshNames() {
        on("void f(loc x, int h) { Sll(x, #x) } { emp }").refuses(open("Sll(x, #x)"), "the name h is taken");
    }

    @Test
    void openRefusesClausesThatAProgramCannotTellApart() {
        String shapes = """
                layout predicate L(loc x, List #x) {
                | not (x == 0) => { #x == Nil ; [x, 1] ** x :-> 1 }
                | not (x == 0) => { #x == Cons(0, Nil) ; [x, 1] ** x :-> %d }
                }
                void f(loc x) { L(x, #x) } { emp }""";
        Open open = new Open(instance("L(x, #x)"), List.of(new Open.Arm(0, List.of())));
        on(shapes.formatted(1)).refuses(open, "cannot tell the clauses of L apart");
        on(shapes.formatted(2)).then(open);
    }

    @Test
    void foldRefusesTheRightShapeWithTheWrongValue() {
        Fold fold = new Fold(instance("Sll(x, #x)"));
        Attempt opened = on("void f(loc x) { Sll(x, #x) } { emp }").then(open("Sll(x, #x)"));
        opened.then(fold);
        opened.then(new Write(term("x"), 0, term("7")))
                .refuses(fold, "does not have x :-> h")
                .then(new Fold(instance("Sll(x, Cons(7, #t))")));
    }

    @Test
    void foldRefusesAnEmptyValueAwayFromNull() {
        on("void f(loc x) { emp } { emp }")
                .refuses(new Fold(instance("Sll(x, Nil)")), "cannot show x == 0")
                .then(new Fold(instance("Sll(0, Nil)")));
    }

    @Test
    void foldRefusesABorrowedField() {
        String cell = "void f(loc x, loc t) { [x, 2] as Sll.Cons ** x :-> 1 ** (x + 1) :-> t ** %sSll(t, #t) } { emp }";
        Fold fold = new Fold(instance("Sll(x, Cons(1, #t))"));
        on(cell.formatted("&")).refuses(fold, "is read-only here");
        on(cell.formatted(""))
                .refuses(new Fold(instance("&Sll(x, Cons(1, #t))")), "cannot become a borrow")
                .then(fold);
    }

    @Test
    void frameRefusesToReturnBorrowedMemory() {
        Frame frame = new Frame(heaplet("Sll(x, #x)"));
        on("void f(loc x) { &Sll(x, #x) } { Sll(x, #x) }").refuses(frame, "is read-only here");
        on("void f(loc x) { Sll(x, #x) } { Sll(x, #x) }").then(frame).isClosedBy(new Emp());
    }

    @Test
    void noPostconditionHoldsABorrow() {
        Refusal refusal = assertThrows(Refusal.class, () -> on("void f(loc x) { &Sll(x, #x) } { &Sll(x, #x) }"));
        assertTrue(refusal.getMessage().contains("a borrow ends with the call"));
    }

    @Test
    void frameComparesContentsAndHandsOnAConstantCell() {
        on("void f(loc x) { x :=> 1 } { x :-> 2 }").refuses(new Frame(heaplet("x :-> 2")), "does not have");
        on("void f(loc x) { x :=> 1 } { x :-> 1 }")
                .then(new Frame(heaplet("x :-> 1")))
                .isClosedBy(new Emp());
    }

    @Test
    void empRefusesToLeaveABlockBehindOrAHeapletOwing() {
        on("void f(loc x) { [x, 1] ** x :-> 0 } { emp }").refuses(new Emp(), "is left behind");
        on("void f(loc x) { Sll(x, #x) } { emp }").refuses(new Emp(), "is left behind");
        on("void f(loc x) { emp } { x :-> 0 }").refuses(new Emp(), "still asks for");
        on("void f(loc x) { &Sll(x, #x) } { emp }").isClosedBy(new Emp());
    }

    @Test
    void aConsumedValueCannotBeUsed() {
        on("void f(loc x) { Sll(x, #x) } { emp }")
                .then(call("consume", "x"))
                .refuses(call("consume", "x"), "does not have")
                .refuses(call("compare", "x", "x"), "does not have")
                .refuses(open("Sll(x, #x)"), "does not have")
                .isClosedBy(new Emp());
    }

    @Test
    void callCannotConsumeABorrow() {
        on("void f(loc x) { &Sll(x, #x) } { emp }").refuses(call("consume", "x"), "is read-only here");
    }

    @Test
    void callLendsTwiceButNeverWhatItConsumes() {
        on("void f(loc x) { Sll(x, #x) } { emp }")
                .then(call("compare", "x", "x"))
                .refuses(call("overwrite", "x", "x"), "does not have")
                .then(open("Sll(x, #x)"))
                .then(new Read("t", term("x"), 1))
                .then(call("compare", "x", "t"))
                .refuses(call("overwrite", "t", "x"), "does not have");
    }

    @Test
    void callNeedsThePurePrecondition() {
        String divide = "void invert(int n) { not (n == 0) ; emp } { emp }\n";
        Call call = new Call("invert", List.of(term("k")), List.of(), List.of());
        on(divide + "void f(int k) { emp } { emp }").refuses(call, "cannot show not (k == 0)");
        on(divide + "void f(int k) { not (k == 0) ; emp } { emp }").then(call);
    }

    @Test
    void callCannotHaveAConstantCellWritten() {
        on("void clear(loc p) { p :-> _ } { p :-> 0 }\nvoid f(loc x) { x :=> 1 } { emp }")
                .refuses(new Call("clear", List.of(term("x")), List.of(), List.of()), "is read-only here");
    }
}
