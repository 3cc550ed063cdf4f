package org.pika.tests.fuzzing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.stack.DeepStack;
import org.pika.synth.Synthesiser;
import org.pika.synth.text.SslException;

/** Mutants of SSL that once ended in an exception, or did not end. */
class FormerMutantsTest {
    private static final String SOURCE = """
            data List := Nil | Cons Int List;
            Narrow : List >-> layout[x];
            Narrow Nil := emp;
            Narrow (Cons head tail) := (x@0) :-> head : I32, (x@8) :-> tail, Narrow tail;
            %generate next
            next : Int -> Int;
            next n := n + 1;
            """;

    @Test
    void aClauseWithoutAConstructorIsRefused() {
        assertRefused(ssl().replaceFirst("#x == Cons\\(head, #tail\\)", "#x == head"), "value's constructor");
    }

    @Test
    @Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void thousandsOfFalseClaimsAreRefused() {
        assertRefused(ssl().replaceFirst("result == n", "unknown(n) && ".repeat(5000) + "$0"), "unknown");
    }

    private static String ssl() {
        return new PikaCompiler(file -> SOURCE)
                .compile(Path.of("mutant.pika").toAbsolutePath(), Destination.BESIDE_SOURCES)
                .value()
                .orElseThrow()
                .texts()
                .get(OutputKind.SSL);
    }

    private static void assertRefused(String ssl, String cause) {
        SslException refusal =
                assertThrows(SslException.class, () -> DeepStack.call(() -> Synthesiser.synthesise("mutant", ssl)));
        assertTrue(refusal.problem().toString().contains(cause), refusal.problem()::toString);
    }
}
