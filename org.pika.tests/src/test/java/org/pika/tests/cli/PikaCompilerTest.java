package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;

class PikaCompilerTest extends InFolder {
    private static final Path FILE = Path.of("unsaved.pika");

    @Test
    void compilesTextThatIsNotOnDiskAndWritesNothing() throws IOException {
        var result = new PikaCompiler(file -> LISTS).compile(folder.resolve(FILE), Destination.BESIDE_SOURCES);
        assertContains(result.value().orElseThrow().texts().get(OutputKind.HEADER), "int64_t sum(const Sll *");
        assertEquals(List.of(), names());
    }

    @Test
    void stopsOnceCancelled() {
        var cancelled = new AtomicBoolean();
        var compiler = new PikaCompiler(
                file -> {
                    cancelled.set(true);
                    return LISTS;
                },
                cancelled::get);
        assertThrows(CancellationException.class, () -> compiler.compile(FILE, Destination.BESIDE_SOURCES));
    }

    @Test
    void aCrashBecomesADiagnostic() {
        var crash = new StackOverflowError();
        var result = new PikaCompiler(file -> {
                    throw crash;
                })
                .check(FILE);
        assertEquals("compiler-bug", result.diagnostics().get(0).code());
        assertSame(crash, result.bug().orElseThrow());
    }
}
