package org.pika.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.run.machine.EvaluationLimits;
import org.pika.lang.run.machine.HeapPrinter;
import org.pika.lang.run.machine.MachineException;
import org.pika.lang.run.machine.MachineException.Reason;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;

class MachineTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            9223372036854775807 + 1 # -9223372036854775808
            -9223372036854775808 / -1 # -9223372036854775808
            Cons (-7 / 2) (Cons (-7 % 2) Nil) # Cons (-3) (Cons (-1) Nil)
            true || 1 / 0 == 0 # true
            false && 1 / 0 == 0 # false
            sign 0 + sign 5 * 10 + sign (-5) * 100 # -90
            scale 3 (upTo 2) # Cons 6 (Cons 3 Nil)
            let k := 5 in let f := \\n -> n + k in let k := 0 in f k # 5
            (if false then Cons 1 else scale 2) (upTo 1) # Cons 2 Nil
            case lower Tagged (upTo 2) of { Cons a (Cons 1 Nil) := a; _ := 0 } # 2
            instantiate [Int -> Int, Dll[mutable]] Tagged map (times 2) (upTo 1) # Cons 2 Nil
            lower Up (full 1) # Node Leaf Black true Leaf
            times 2 # <function>
            """)
    void evaluates(String expression, String value) {
        assertEquals(value, MachineValues.show(Shapes.of(expression).value()));
    }

    @Test
    void recursionAndValuesMayBeDeeperThanTheJvmStack() {
        MachineValue doubled = Shapes.of("doubled (upTo 200000)").value();
        assertTrue(
                MachineValues.equal(doubled, Shapes.of("scale 2 (upTo 200000)").value()));
        assertFalse(
                MachineValues.equal(doubled, Shapes.of("scale 2 (upTo 199999)").value()));
        assertTrue(MachineValues.show(doubled).endsWith("(Cons 2 Nil" + ")".repeat(199_999)));
        assertEquals(200_000, Shapes.of("upTo 200000").heap().blocks().size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            ratio 1 0 # DIVISION_BY_ZERO # shapes.pika:65 # division by zero
            sign 100 # NO_MATCH # shapes.pika:59 # no equation matches `sign 100`
            case upTo 1 of { Nil := 0 } # NO_MATCH # expression:1 # no case matches `Cons 1 Nil`
            map hash (upTo 1) # FOREIGN_CALL # shapes.pika:47 # `hash` is supplied in C, which the abstract machine cannot call
            forever 0 # OUT_OF_STEPS # shapes.pika:68 # stopped after 100,000 steps
            downwards 0 # OUT_OF_MEMORY # shapes.pika:71 # out of memory: recursion is over 1,000 deep
            grow Tip # OUT_OF_MEMORY # shapes.pika:86 # out of memory: a value has over 1,000 constructors
            full 60 # OUT_OF_MEMORY # shapes.pika:57 # out of memory: a value has over 1,000 constructors
            """)
    void saysWhereAndWhyItStopped(String expression, Reason reason, String place, String message) {
        EvaluationLimits limits = EvaluationLimits.standard().withSteps(100_000).withSpace(1000);
        var stop =
                assertThrows(MachineException.class, () -> Shapes.of(expression).value(limits));
        assertEquals(reason, stop.reason());
        assertEquals(place, stop.position().fileAndLine());
        assertEquals(message, stop.getMessage());
    }

    @Test
    void canBeCancelled() {
        EvaluationLimits limits = EvaluationLimits.standard().cancelledBy(() -> true);
        var stop = assertThrows(
                MachineException.class, () -> Shapes.of("forever 0").value(limits));
        assertEquals(Reason.CANCELLED, stop.reason());
    }

    @Test
    void aResultTakesTheLayoutOfItsExportAndGetsItsOwnBackPointers() {
        String expected = """
                result = @1 in Dll: 2 blocks, 48 bytes
                @1  Dll Cons  [ head = 2 | tail = @4 | prev = null ]
                @4  Dll Cons  [ head = 1 | tail = null | prev = @1 ]""";
        assertEquals(expected, heap("upTo 2"));
        assertEquals(expected, heap("lower Dll (Cons 2 (lower Dll (upTo 1)))"));
    }

    @Test
    void cellsHoldTagsPaddingAndEnumerations() {
        assertEquals("""
                result = @1 in Tagged: 2 blocks, 64 bytes
                @1  Tagged Cons  [ tag = 1 | value = 1 | _ | next = @5 ]
                @5  Tagged Nil   [ tag = 0 | _ | _ | _ ]""", heap("lower Tagged (upTo 1)"));
        assertEquals("result = 7 (Black) in Shade: 0 blocks, 0 bytes", heap("Black"));
    }

    @Test
    void aSharedPartGetsBlocksForEachUse() {
        assertEquals(7, Shapes.of("full 3").heap().blocks().size());
    }

    private static String heap(String expression) {
        return HeapPrinter.lines(Shapes.of(expression).heap()).collect(Collectors.joining("\n"));
    }
}
