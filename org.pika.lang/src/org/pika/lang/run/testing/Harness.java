package org.pika.lang.run.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.lang.run.machine.StandIns;
import org.pika.lang.run.testing.CompiledCall.Keeping;

/** Subjects compiled into one executable, in a temporary folder, whose entries can be called on values. */
public final class Harness implements AutoCloseable {
    private static final String HOOKS = """
            #include <stddef.h>
            void *pika_test_alloc(size_t) __attribute__((__malloc__));
            void pika_test_free(void *, size_t);
            _Noreturn void pika_test_trap(const char *);
            unsigned pika_test_take(size_t);
            void pika_test_give(unsigned, size_t);
            #define PIKA_ARENA_TAKE(size) pika_test_take(size)
            #define PIKA_ARENA_GIVE(block, size) pika_test_give(block, size)
            #define PIKA_ALLOC(size) pika_test_alloc(size)
            #define PIKA_FREE(p, size) pika_test_free(p, size)
            #define PIKA_TRAP(message) pika_test_trap(message)
            """;

    private final List<Subject> subjects;
    private final Stubs stubs;
    private final TestFolder scratch;
    private Driver driver;

    private Harness(List<Subject> subjects) throws IOException {
        this.subjects = List.copyOf(subjects);
        this.stubs = new Stubs(subjects);
        this.scratch = new TestFolder();
    }

    public static Harness build(List<Subject> subjects, CCompiler compiler) throws CCompiler.Refusal {
        try {
            Harness harness = new Harness(subjects);
            try {
                List<String> inputs = harness.writeSources();
                compiler.compileQuickly(harness.scratch.folder(), "driver.c");
                compiler.with(externFolders(subjects)).link(harness.scratch.folder(), inputs, harness.executable());
                return harness;
            } catch (IOException | CCompiler.Refusal | RuntimeException e) {
                harness.close();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Calls the entry at an index of the subject at an index. If it consumes counted blocks, it is called again while the
     * caller keeps some of them, and must give the same result; the allocations are those of the hungriest call.
     */
    public CallOutcome call(int subject, int entry, List<MachineValue> arguments, StandIns standIns) {
        CallOutcome alone = call(subject, entry, arguments, standIns, Keeping.NONE);
        if (!(alone instanceof CallOutcome.Returned first)
                || !subjects.get(subject).consumesCounted(entry)) {
            return alone;
        }
        long allocations = first.allocations();
        for (Keeping keeping : List.of(Keeping.EVEN, Keeping.ODD)) {
            CallOutcome outcome = call(subject, entry, arguments, standIns, keeping);
            if (!(outcome instanceof CallOutcome.Returned again)) {
                return outcome;
            }
            if (!MachineValues.equal(first.value(), again.value())) {
                return new CallOutcome.Faulted(
                        "returns another value if its caller keeps a reference to part of an argument");
            }
            allocations = Math.max(allocations, again.allocations());
        }
        return new CallOutcome.Returned(first.value(), allocations);
    }

    private CallOutcome call(int subject, int entry, List<MachineValue> arguments, StandIns standIns, Keeping keeping) {
        Subject tested = subjects.get(subject);
        try {
            if (driver == null) {
                driver = new Driver(executable());
            }
            CompiledCall call =
                    new CompiledCall(driver, stubs, tested.program().layouts(), standIns, arguments, keeping);
            return call.run(stubs.entry(subject, entry), tested.entries().get(entry));
        } catch (Fault fault) {
            stopDriver();
            return new CallOutcome.Faulted(fault.getMessage());
        } catch (RuntimeException e) {
            stopDriver();
            throw e;
        }
    }

    /** The header of a struct that C has already is sought beside the file that names it. */
    private static List<String> externFolders(List<Subject> subjects) {
        return subjects.stream()
                .flatMap(subject -> subject.program().layouts().values().stream())
                .filter(layout -> layout.representation().struct().isPresent())
                .map(layout -> "-iquote" + layout.position().file().getParent())
                .distinct()
                .toList();
    }

    private Path executable() {
        return scratch.folder().resolve("driver");
    }

    private List<String> writeSources() throws IOException {
        List<String> sources = new ArrayList<>(List.of("driver.o"));
        try (InputStream text = Harness.class.getResourceAsStream("driver.c")) {
            write("driver.c", new String(text.readAllBytes(), UTF_8) + stubs.text());
        }
        for (int i = 0; i < subjects.size(); i++) {

            for (Map.Entry<String, String> file : subjects.get(i).files().entrySet()) {
                String path = i + "/" + file.getKey();
                if (path.endsWith(".c")) {
                    write(path, preamble(i) + file.getValue());
                    sources.add(path);
                } else {
                    write(path, file.getValue());
                }
            }
        }
        return sources;
    }

    private String preamble(int subject) {
        StringBuilder text = new StringBuilder(HOOKS);
        for (String symbol : subjects.get(subject).symbols()) {
            text.append("#define " + symbol + " " + Stubs.prefix(subject) + symbol + "\n");
        }
        return text + "#line 1\n";
    }

    private void write(String path, String text) throws IOException {
        Path file = scratch.folder().resolve(path);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private void stopDriver() {
        if (driver != null) {
            driver.close();
            driver = null;
        }
    }

    @Override
    public void close() {
        stopDriver();
        scratch.close();
    }
}
