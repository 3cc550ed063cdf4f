package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.Step;

/** What calls are handed, and how many instances that makes. */
class CallModesTest {
    private static final String RED_BLACK = """
            data Colour := R | B;
            data Tree := E | T Colour Tree Int Tree;
            Paint : Colour >-> layout[x]; Paint R := x == 0; Paint B := x == 1;
            Node : Tree >-> layout[x];
            Node E := emp;
            Node (T c l k r) := x :-> c, (x+1) :-> l, (x+2) :-> k, (x+3) :-> r, Paint c, Node l, Node r;
            balance : Colour -> Tree -> Int -> Tree -> Tree;
            balance B (T R (T R a x b) y c) z d := T R (T B a x b) y (T B c z d);
            balance B (T R a x (T R b y c)) z d := T R (T B a x b) y (T B c z d);
            balance B a x (T R (T R b y c) z d) := T R (T B a x b) y (T B c z d);
            balance B a x (T R b y (T R c z d)) := T R (T B a x b) y (T B c z d);
            balance c a x b := T c a x b;
            %generate ins [Int, Node[mutable]] Node
            ins : Int -> Tree -> Tree;
            ins k E := T R E k E;
            ins k (T c a y b) := if k < y then balance c (ins k a) y b else if k > y then balance c a y (ins k b) else T c a y b;
            """;

    private static final String INTERPRETER = """
            data Term := Stop | Lambda Term | Apply Term Term;
            data Result := Done | Closure Term;
            %generate run [Term[mutable]] Result
            run : Term -> Result;
            run Stop := Done;
            run (Lambda body) := Closure body;
            run (Apply f x) := case run f of { Closure body := run body; Done := run x };
            """;

    private static List<OwnedProcedure> instances(String source, String function) {
        return new Sample(source)
                .translation().procedures().stream()
                        .filter(each -> each.origin().function().equals(function))
                        .toList();
    }

    private static List<Step> steps(List<OwnedProcedure> procedures) {
        List<Step> steps = new ArrayList<>();
        procedures.forEach(each -> each.body().orElseThrow().forEachStep(steps::add));
        return steps;
    }

    private static long count(List<OwnedProcedure> procedures, Class<? extends Step> kind) {
        return steps(procedures).stream().filter(kind::isInstance).count();
    }

    @Test
    void codeThatIsOnlyReadIsLentToTheCallsThatComeBack() {
        assertEquals(List.of(Operand.Transfer.BORROW), firstCallOfRun(INTERPRETER));
    }

    @Test
    void aRecursionThatBuildsTheSameLayoutHoldsNothingLonger() {
        String building = INTERPRETER.replace("Closure body;", "Closure (Apply body Stop);");
        assertEquals(List.of(Operand.Transfer.MOVE), firstCallOfRun(building));
    }

    private static List<Operand.Transfer> firstCallOfRun(String source) {
        Step.Call call = (Step.Call) steps(instances(source, "run")).stream()
                .filter(Step.Call.class::isInstance)
                .findFirst()
                .orElseThrow();
        return call.operands().stream().map(Operand::transfer).toList();
    }

    @Test
    void anInterpreterStartsOnTheStackOfC() {
        assertEquals(
                Set.of(OwnedProcedure.Trait.PARTIAL),
                instances(INTERPRETER, "run").get(0).traits());
    }

    @Test
    void aFunctionOfManyEquationsIsHandedTheBlockThatWasMatched() {
        List<OwnedProcedure> balance = instances(RED_BLACK, "balance");
        assertEquals(
                0,
                count(balance, Step.Allocate.class)
                        + count(balance, Step.Free.class)
                        + count(balance, Step.Copy.class));
        assertEquals(1, count(instances(RED_BLACK, "ins"), Step.Allocate.class));
    }

    @Test
    void equationsOnDifferentArgumentsDoNotMultiply() {
        List<OwnedProcedure> balance = instances(RED_BLACK, "balance");
        assertEquals(2, balance.size());
        assertTrue(count(balance, Step.Reuse.class) < 30, "the rotations are repeated");
    }

    @Test
    void nothingIsLeftToFreeAfterATailCall() {
        String source = Sample.LENGTH + """
                %generate spin [Int, Sll, Sll] Int
                spin : Int -> List -> List -> Int;
                spin n frame code := if n == 0 then length frame else spin (n - 1) (Cons n code) code;
                """;
        List<OwnedProcedure> spin = instances(source, "spin");
        for (OwnedProcedure instance : spin) {
            List<Step> round =
                    instance.body().orElseThrow().exit().next().get(1).steps();
            assertTrue(round.get(round.size() - 1) instanceof Step.Call, round.toString());
        }
        assertEquals(2, spin.size());
    }

    @Test
    void aCountedValueThatALoopOnlyReadsIsGivenUpBeforeTheNextRound() {
        String source = """
            data Tree := Tip | Bin Tree Int Tree;
            %generate leftmost [Int, Tree[mutable]] Int
            leftmost : Int -> Tree -> Int;
            leftmost k Tip := k;
            leftmost _ (Bin l k _) := leftmost k l;
            """;
        List<Step> round = instances(source, "leftmost")
                .get(0)
                .body()
                .orElseThrow()
                .exit()
                .next()
                .get(1)
                .steps();
        assertTrue(round.get(round.size() - 1) instanceof Step.Call, round.toString());
        assertTrue(round.stream().anyMatch(Step.Free.class::isInstance), round.toString());
    }

    @Test
    void aListThatEveryRoundExtendsIsNotCopiedForThat() {
        String source = Sample.LENGTH + """
                %generate extend [Int, Sll] Int
                extend : Int -> List -> Int;
                extend n env := if n == 0 then length env else extend (n - 1) (Cons n env);
                """;
        assertEquals(0, count(instances(source, "extend"), Step.Copy.class));
    }

    @Test
    void modesMultiplyInstancesOnlyUpToABound() {
        String rest = IntStream.range(2, 12).mapToObj(i -> "r" + i).collect(Collectors.joining(" "));
        String source = """
                %%generate vm
                vm : Int -> %sList;
                vm n r0 r1 %2$s
                  | n <= 0 := r0;
                  | n %% 3 == 0 := vm (n - 1) r1 %2$s r0;
                  | n %% 3 == 1 := vm (n - 1) (Cons n r0) r1 %2$s;
                  | otherwise := vm (n - 1) r1 r0 %2$s;
                """.formatted("List -> ".repeat(12), rest);
        assertEquals(9, instances(source, "vm").size());
    }
}
