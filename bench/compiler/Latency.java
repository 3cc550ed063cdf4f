import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Checker;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.stack.DeepStack;

/** How long an editor waits after a key, in a file of 2,000 lines: for {@code pika lsp}, and for the services' own work. */
final class Latency {
    private static final int WARM_UP = 30;
    private static final int RUNS = 30;
    private static final String START = """
            import "std/array" as Array;
            import "std/map" as Map;
            edited : List -> Int;
            edited list := f0 list + 1;
            """;
    private static final String TEXT = START + Family.FUNCTIONS.program(498);

    // The offsets of the letters that are mistyped.
    private static final int BODY = TEXT.indexOf("f0 list") + 1;
    private static final int SIGNATURE = TEXT.indexOf("List -> Int") + 1;
    private static final int DATA = TEXT.indexOf("Int List") + 1;

    private final Process server;
    private final InputStream answers;
    private final Path file;
    private int version;

    private Latency(Process server, Path file) {
        this.server = server;
        this.answers = new BufferedInputStream(server.getInputStream());
        this.file = file;
    }

    static void measure(Path launcher, Path folder) throws IOException {
        Path file = folder.resolve("edited.pika");
        CompilerBenchmark.head("after an edit", "median, ms", "worst, ms");
        DeepStack.call(() -> {
            services(file);
            return file;
        });
        Process server = new ProcessBuilder(launcher.toString(), "lsp")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            new Latency(server, file).session();
        } finally {
            server.getOutputStream().close();
        }
    }

    private static void services(Path file) {
        LongSupplier clock = ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime;
        Workspace workspace = Workspace.of(file, TEXT);
        Checker checker = EditorServices.checker(file);
        checker.analyse(workspace, () -> false);
        Workspace mistaken = Workspace.of(file, TEXT.replace("f0 list + 1", "fx list + 1"));
        report(
                "CPU, diagnostics",
                run -> time(clock, () -> checker.check(mistaken).get(0)));
        report(
                "CPU, the whole analysis",
                run -> time(clock, () -> EditorServices.analyse(file, workspace, () -> false)
                        .program()
                        .orElseThrow()));
        report(
                "CPU, completion",
                run -> time(clock, () -> EditorServices.complete(file, BODY, workspace)
                        .get(0)));
    }

    /** Each run follows at once on the last, so what that has left to do is in its way, as it is for one who types on. */
    private void session() {
        send(
                "'id': 0, 'method': 'initialize', 'params': {'capabilities': {'textDocument': {'publishDiagnostics': {'versionSupport': true}}}}");
        send(
                "'method': 'textDocument/didOpen', 'params': {'textDocument': {'uri': '%s', 'languageId': 'pika', 'version': 0, 'text': '%s'}}"
                        .formatted(file.toUri(), TEXT.replace("\"", "\\\"").replace("\n", "\\n")));
        await("publishDiagnostics");
        report("server, diagnostics", run -> diagnosed(run, BODY));
        report("server, diagnostics of a signature", run -> diagnosed(run, SIGNATURE));
        report("server, diagnostics of a data type", run -> diagnosed(run, DATA));
        report(
                "server, completion",
                run -> time(System::nanoTime, () -> {
                    edit(run, BODY);
                    send(
                            "'id': 1, 'method': 'textDocument/completion', 'params': {'textDocument': {'uri': '%s'}, 'position': %s}"
                                    .formatted(file.toUri(), position(BODY)));
                    await("\"label\":\"f0\"");
                }));
    }

    private long diagnosed(int run, int letter) {
        return time(System::nanoTime, () -> {
            edit(run, letter);
            await("\"version\":" + version + "}");
        });
    }

    /** Makes a mistake, or mends it. */
    private void edit(int run, int letter) {
        send(
                "'method': 'textDocument/didChange', 'params': {'textDocument': {'uri': '%s', 'version': %d}, 'contentChanges': [{'range': {'start': %s, 'end': %s}, 'text': '%s'}]}"
                        .formatted(
                                file.toUri(),
                                ++version,
                                position(letter),
                                position(letter + 1),
                                run % 2 == 0 ? 'x' : TEXT.charAt(letter)));
    }

    private static String position(int offset) {
        String before = TEXT.substring(0, offset);
        return "{'line': %d, 'character': %d}"
                .formatted(before.lines().count() - 1, offset - before.lastIndexOf('\n') - 1);
    }

    private void send(String members) {
        String message = ("{'jsonrpc': '2.0', " + members + "}").replace('\'', '"');
        try {
            server.getOutputStream()
                    .write(("Content-Length: " + message.getBytes(UTF_8).length + "\r\n\r\n" + message)
                            .getBytes(UTF_8));
            server.getOutputStream().flush();
        } catch (IOException gone) {
            throw new IllegalStateException("the server has ended", gone);
        }
    }

    private void await(String part) {
        try {
            while (!nextMessage().contains(part)) {
                // An earlier edit's diagnostics may still arrive.
            }
        } catch (IOException gone) {
            throw new IllegalStateException("the server has ended", gone);
        }
    }

    private String nextMessage() throws IOException {
        StringBuilder header = new StringBuilder();
        while (header.indexOf("\r\n\r\n") < 0) {
            int letter = answers.read();
            if (letter < 0) {
                throw new IOException("no further message");
            }
            header.append((char) letter);
        }
        return new String(answers.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", ""))), UTF_8);
    }

    private static long time(LongSupplier clock, Runnable work) {
        long start = clock.getAsLong();
        work.run();
        return clock.getAsLong() - start;
    }

    private static void report(String what, IntToLongFunction nanoseconds) {
        long[] times = IntStream.range(0, WARM_UP + RUNS).mapToLong(nanoseconds).toArray();
        Arrays.sort(times, WARM_UP, times.length);
        System.out.printf(
                "| %s | %.0f | %.0f |%n", what, times[WARM_UP + RUNS / 2] / 1e6, times[times.length - 1] / 1e6);
    }
}
