package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.pika.lang.core.CoreVerifier;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Function;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Program;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.FlatVerifier;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.passes.Translator;
import org.pika.lang.ownership.Exit;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.OwnedVerifier;
import org.pika.lang.ownership.Sequence;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Translation;

/** Every other test shows that the verifiers accept what the passes make. These damage a tree, and expect a refusal. */
class VerifierTest {
    private static final String TAIL =
            "%generate f [Sll[mutable]] Sll\nf : List -> List; f Nil := Nil; f (Cons _ t) := t;";
    private static final String MAP =
            "%generate f [Sll[mutable]] Sll\nf : List -> List; f Nil := Nil; f (Cons h t) := Cons (h + 1) (f t);";
    private static final String HEAD =
            "%generate f [Sll[mutable]] Int\nf : List -> Int; f Nil := 0; f (Cons h _) := h;";
    private static final String SAME = "%generate f [Sll] Sll\nf : List -> List; f xs := xs;";

    @Test
    void theTestsRunWithTheVerifiersOn() {
        assertTrue(Translator.class.desiredAssertionStatus());
    }

    @Test
    void aBlockThatIsNotFreedLeaks() {
        assertEquals("in f, list leaks", refusal(TAIL, Step.Free.class, step -> List.of()));
    }

    @Test
    void aValueThatIsNotDroppedLeaks() {
        assertEquals("in f, list2 leaks", refusal(HEAD, Step.Drop.class, step -> List.of()));
    }

    @Test
    void nothingIsGivenUpTwice() {
        assertEquals(
                "in f, list is no block of the procedure's own",
                refusal(TAIL, Step.Free.class, step -> List.of(step, step)));
        assertEquals(
                "in f, list2 is moved, but not owned", refusal(HEAD, Step.Drop.class, step -> List.of(step, step)));
    }

    @Test
    void aFreedBlockIsNotReused() {
        assertEquals(
                "in f, list is no block of the procedure's own",
                refusal(MAP, Step.Reuse.class, step -> List.of(new Step.Free(step.block()), step)));
    }

    @Test
    void aHoleMustBeFilled() {
        String refusal = refusal(
                MAP,
                Step.Call.class,
                call -> List.of(new Step.Drop(call.callee(), call.operands().get(0))));
        assertEquals("in f, list[1] is never filled", refusal);
    }

    @Test
    void aBorrowedValueIsNeitherReturnedNorMoved() {
        assertEquals(
                "in f, xs is borrowed, and ends in the result",
                refusal(SAME, Step.Copy.class, copy -> List.of(new Step.Store(copy.target(), copy.value()))));
        assertEquals(
                "in f, xs is moved, but not owned",
                refusal(
                        SAME,
                        Step.Copy.class,
                        copy -> List.of(new Step.Store(
                                copy.target(),
                                new Operand(
                                        Operand.Transfer.MOVE,
                                        copy.value().word(),
                                        copy.value().ghost())))));
    }

    @Test
    void aFlatRoutineIsClosedAndReturnsItsType() {
        FlatProgram program = new Sample(SAME).flattened();
        Routine routine = program.routines().values().iterator().next();
        Value stranger = new Value.Use(
                routine.parameters().get(0).fresh(), routine.origin().position());
        assertTrue(refusal(program, routine.with(new Body.Return(stranger))).endsWith("xs is not in scope"));
        assertTrue(refusal(program, routine.with(new Body.Return(new Value.Int(1))))
                .endsWith("1 is no List"));
        Operation.Call call = new Operation.Call(
                routine.name(),
                List.of(),
                routine.plainForms(),
                routine.origin().position());
        assertTrue(refusal(program, routine.with(Body.tailCall(call))).endsWith("wrong number of operands"));
        assertTrue(refusal(() -> FlatVerifier.verify(program, true)).endsWith("xs has no layout"));
    }

    @Test
    void aCoreFunctionIsClosedAndWellTyped() {
        Function function = new Sample(SAME).program().functions().get("f");
        Function.Equation equation = function.equations().get(0);
        assertTrue(refusal(
                        function,
                        List.of(new Pattern.Wildcard()),
                        equation.bodies().get(0).body())
                .endsWith("xs is not bound at its type"));
        assertTrue(refusal(function, equation.patterns(), new Expr.IntValue(1, function.position()))
                .endsWith("has the wrong type"));
        Program lambda = new Sample("g : Int -> Int; g := \\n -> n;").program();
        assertTrue(refusal(() -> CoreVerifier.verify(lambda.functions().values(), true))
                .endsWith("a lambda is left"));
    }

    private static String refusal(Function old, List<Pattern> patterns, Expr body) {
        Function damaged = new Function(
                old.name(),
                old.parameters(),
                old.result(),
                List.of(Function.Equation.unguarded(patterns, body, old.position())),
                "",
                old.position());
        return refusal(() -> CoreVerifier.verify(List.of(damaged), false));
    }

    private static String refusal(FlatProgram program, Routine damaged) {
        return refusal(() -> FlatVerifier.verify(program.with(Map.of(damaged.name(), damaged)), false));
    }

    private static <S extends Step> String refusal(
            String source, Class<S> kind, java.util.function.Function<S, List<Step>> damage) {
        Translation whole = new Sample(source).translation();
        OwnedProcedure f = whole.procedures().stream()
                .filter(each -> each.signature().name().equals("f"))
                .findFirst()
                .orElseThrow();
        Optional<Sequence> body = f.body()
                .map(steps ->
                        replace(steps, step -> kind.isInstance(step) ? damage.apply(kind.cast(step)) : List.of(step)));
        OwnedProcedure damaged = new OwnedProcedure(f.signature(), f.head(), body, f.routine());
        return refusal(() -> OwnedVerifier.verify(
                new Translation(whole.program(), whole.meaning(), whole.provenance(), List.of(damaged), List.of())));
    }

    private static Sequence replace(Sequence body, java.util.function.Function<Step, List<Step>> damage) {
        Exit exit = body.exit();
        if (exit instanceof Exit.Match match) {
            exit = new Exit.Match(
                    match.layout(),
                    match.subject(),
                    match.arms().stream()
                            .map(arm -> new Exit.Arm(arm.constructor(), arm.fields(), replace(arm.body(), damage)))
                            .toList(),
                    match.otherwise());
        }
        return new Sequence(
                body.steps().stream()
                        .flatMap(step -> damage.apply(step).stream())
                        .toList(),
                exit);
    }

    private static String refusal(Executable verification) {
        return assertThrows(IllegalStateException.class, verification).getMessage();
    }
}
