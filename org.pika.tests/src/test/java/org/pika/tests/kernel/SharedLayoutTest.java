package org.pika.tests.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.synth.directed.DirectedStrategy;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Prover;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Unshare;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslParser;

/** Others may hold a counted block, so nothing in it or below it may change or be given up before it is unshared. */
class SharedLayoutTest {
    private static final String FILE = """
            ssl 2;
            source "test.pika";
            data List = Nil | Cons(int, List);
            data Box = Box(List);
            shared layout predicate Rc(loc x, List #x) {
            | x == 0 => { #x == Nil ; emp }
            | not (x == 0) => { #x == Cons(h, #t) ; [x, 2] ** x :-> h ** (x + 1) :-> t ** Rc(t, #t) }
            }
            layout predicate Sll(loc x, List #x) {
            | x == 0 => { #x == Nil ; emp }
            | not (x == 0) => { #x == Cons(h, #t) ; [x, 2] ** x :-> h ** (x + 1) :-> t ** Sll(t, #t) }
            }
            shared layout predicate Boxed(loc x, Box #x) {
            | not (x == 0) => { #x == Box(#items) ; [x, 1] ** x :-> items ** Sll(items, #items) }
            }
            void drop(loc x) [List #x] { Rc(x, #x) } { emp }
            void look(loc x) [List #x] { &Rc(x, #x) } { emp }
            """;

    private static final String RELATION = "f(#xs, #result) ; out :-> result ** ";

    /** A function from a counted list, of which only the clause for a {@code Cons} is given. */
    private static String onCons(String resultLayout, String clause) {
        return FILE + """
                function predicate f(List #xs, List #result) {
                | #xs == Nil => { #result == Nil ; out :-> 0 }
                | #xs == Cons(h, #t) => { %s }
                }
                void f(loc xs, result loc out) [List #xs, List #result]
                  { Rc(xs, #xs) ** out :-> _ } { %s%s(result, #result) }
                { ?? }
                """.formatted(clause, RELATION, resultLayout);
    }

    private static String unboxing(String heaplets) {
        return FILE + """
                function predicate f(Box #xs, List #result) {
                | #xs == Box(#items) => { #result == #items ; %s }
                }
                void f(loc xs, result loc out) [Box #xs, List #result]
                  { Boxed(xs, #xs) ** out :-> _ } { %sSll(result, #result) }
                { ?? }
                """.formatted(heaplets, RELATION);
    }

    private static List<Unshare> unshares(String ssl) {
        SslFile file = SslParser.parse(ssl);
        return DirectedStrategy.derive(
                        new Kernel(file, Prover.NONE), file.specifications().get("f"))
                .steps()
                .stream()
                .map(Derivation::rule)
                .filter(Unshare.class::isInstance)
                .map(Unshare.class::cast)
                .toList();
    }

    private static void assertRefused(String reason, String ssl) {
        String message = assertThrows(Refusal.class, () -> unshares(ssl)).getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void aBlockIsWrittenOnlyOnceItIsUnshared() {
        assertEquals(
                List.of(new Unshare(List.of("xs"), List.of("ys"))),
                unshares(onCons("Rc", "#result == Cons(1, #t) ; unshare xs to ys ** ys :-> 1 ** out :-> ys")));
        assertRefused("is read-only", onCons("Rc", "#result == Cons(1, #t) ; xs :-> 1 ** out :-> xs"));
    }

    @Test
    void theOldPointerIsOfNoUseAfterwards() {
        assertRefused(
                "there is no cell",
                onCons("Rc", "#result == Cons(1, #t) ; unshare xs to ys ** xs :-> 1 ** out :-> ys"));
        assertRefused(
                "alone already", onCons("Rc", "#result == #xs ; unshare xs to ys ** unshare ys to zs ** out :-> zs"));
    }

    @Test
    void aBlockIsFreedAndAFieldGivenUpOnlyOnceItIsUnshared() {
        assertEquals(
                1,
                unshares(onCons("Rc", "#result == #t ; unshare xs to ys ** free ys ** out :-> t"))
                        .size());
        assertRefused("is read-only", onCons("Rc", "#result == #t ; free xs ** out :-> t"));
        assertRefused(
                "is read-only",
                onCons("Rc", "#result == Nil ; func drop(t) ** unshare xs to ys ** free ys ** out :-> 0"));
    }

    @Test
    void aValueThatWasOnlyReadIsWholeAgain() {
        assertEquals(List.of(), unshares(onCons("Rc", "#result == #xs ; func look(t) ** func look(xs) ** out :-> xs")));
        assertEquals(List.of(), unshares(onCons("Rc", "#result == Nil ; func drop(xs) ** out :-> 0")));
    }

    @Test
    void aBlockThatIsLentIsNoLongerKnownToBeUnshared() {
        assertRefused(
                "must be closed before it is lent",
                onCons("Rc", "#result == Cons(1, #t) ; unshare xs to ys ** func look(ys) ** ys :-> 1 ** out :-> ys"));
    }

    @Test
    void aCountedBlockKeepsItsLayout() {
        assertRefused(
                "only in its own layout",
                onCons(
                        "Sll",
                        "#result == Cons(h, Nil) ; unshare xs to ys ** func drop(t) ** [ys, 2] as Sll.Cons ** ys :-> h ** (ys + 1) :-> 0 ** out :-> ys"));
    }

    @Test
    void anUncountedFieldMovesWithItsBlock() {
        assertEquals(
                1,
                unshares(unboxing("unshare xs to ys, items to mine ** free ys ** out :-> mine"))
                        .size());
        assertRefused(
                "the pointers that may change are xs, items", unboxing("unshare xs to ys ** free ys ** out :-> items"));
        assertRefused("Sll(items", unboxing("unshare xs to ys, items to mine ** free ys ** out :-> items"));
    }

    @Test
    void noSpecificationPassesGuardedMemory() {
        assertRefused("guarded memory cannot be passed", onCons("^Rc", "#result == #t ; out :-> t"));
    }
}
