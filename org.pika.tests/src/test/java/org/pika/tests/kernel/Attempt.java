package org.pika.tests.kernel;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Open;
import org.pika.synth.kernel.Prover;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Rule;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslParser;

/** The goal {@code f} of a few lines of SSL, after some rules. */
record Attempt(Goal goal) {
    static final String LISTS = """
            ssl 1;
            data List = Nil | Cons(int, List);
            layout predicate Sll(loc x, List #x) {
            | x == 0 => { #x == Nil ; emp }
            | not (x == 0) => { #x == Cons(head, #tail) ; [x, 2] ** x :-> head ** (x + 1) :-> tail ** Sll(tail, #tail) }
            }
            void consume(loc x) { Sll(x, #x) } { emp }
            void compare(loc x, loc y) { &Sll(x, #x) ** &Sll(y, #y) } { emp }
            void overwrite(loc x, loc y) { Sll(x, #x) ** &Sll(y, #y) } { emp }
            """;

    static Attempt on(String declarations) {
        return new Attempt(new Kernel(SslParser.parse(LISTS + declarations + " { ?? }"), Prover.NONE).goal("f"));
    }

    /** Applies a rule, and goes on with its last premise. */
    Attempt then(Rule rule) {
        List<Goal> premises = rule.apply(goal).premises();
        return new Attempt(premises.get(premises.size() - 1));
    }

    Attempt refuses(Rule rule, String reason) {
        String message = assertThrows(Refusal.class, () -> rule.apply(goal)).getMessage();
        assertTrue(message.contains(reason), message);
        return this;
    }

    void isClosedBy(Rule axiom) {
        assertTrue(axiom.apply(goal).premises().isEmpty());
    }

    static Term term(String text) {
        return ((Term.Relation) assertion("holder(" + text + ") ; emp").pure().get(0))
                .arguments()
                .get(0);
    }

    static Heaplet heaplet(String text) {
        return assertion(text).heap().get(0);
    }

    static Heaplet.Instance instance(String text) {
        return (Heaplet.Instance) heaplet(text);
    }

    /** Opens a list, so that the last premise has {@code Cons(h, #t)}. */
    static Open open(String instance) {
        return new Open(
                instance(instance), List.of(new Open.Arm(0, List.of()), new Open.Arm(1, List.of("h", "#t", "t"))));
    }

    /** Calls a procedure on lists, each with the value that its name suggests. */
    static Call call(String callee, String... lists) {
        return new Call(
                callee,
                Arrays.stream(lists).map(Attempt::term).toList(),
                Arrays.stream(lists).map(list -> term("#" + list)).toList(),
                List.of());
    }

    private static Assertion assertion(String text) {
        return SslParser.parse(LISTS + "void holder() { " + text + " } { emp }")
                .specifications()
                .get("holder")
                .pre();
    }
}
