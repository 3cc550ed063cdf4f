package org.pika.tests.ide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pika.tests.support.Cli;

/** Speaks to a {@code pika lsp} process in plain JSON, and takes any byte on its stdout outside a message as a fault. */
final class LspClient {
    private static final Pattern HEADER = Pattern.compile("Content-Length: (\\d+)\r\n\r\n");
    private static final long PATIENCE_SECONDS = 120;

    private final Process process;
    private final Path stderr;
    private final Thread reader = new Thread(this::read);
    private final BlockingQueue<JsonObject> incoming = new LinkedBlockingQueue<>();
    private final List<JsonObject> unclaimed = new ArrayList<>();
    private volatile String stray;
    private int lastId;

    LspClient(Path folder) throws IOException {
        stderr = Files.createTempFile(folder, "stderr", ".txt");
        process = new ProcessBuilder(Cli.command("lsp", "--stdio"))
                .redirectError(stderr.toFile())
                .start();
        reader.setDaemon(true);
        reader.start();
    }

    /** JSON in which single quotes stand for double ones, and each {@code %s} for an argument as JSON. */
    static JsonElement json(String template, Object... arguments) {
        Object[] encoded = List.of(arguments).stream().map(new Gson()::toJson).toArray();
        return JsonParser.parseString(template.replace('\'', '"').formatted(encoded));
    }

    void notify(String method, JsonElement params) {
        send(new Gson().toJson(Map.of("jsonrpc", "2.0", "method", method, "params", params)));
    }

    /** The whole response, with its result or its error. */
    JsonObject call(String method, JsonElement params) {
        int id = ++lastId;
        send(new Gson().toJson(Map.of("jsonrpc", "2.0", "id", id, "method", method, "params", params)));
        return await(message -> !message.has("method") && json("%s", id).equals(message.get("id")));
    }

    JsonElement result(String method, JsonElement params) {
        JsonObject response = call(method, params);
        assertNull(response.get("error"));
        return response.get("result");
    }

    /** The first diagnostics published for a URI that satisfy a condition. */
    JsonArray diagnostics(String uri, Predicate<JsonArray> wanted) {
        JsonObject found = await(message -> json("'textDocument/publishDiagnostics'")
                        .equals(message.get("method"))
                && message.getAsJsonObject("params").get("uri").getAsString().equals(uri)
                && wanted.test(message.getAsJsonObject("params").getAsJsonArray("diagnostics")));
        return found.getAsJsonObject("params").getAsJsonArray("diagnostics");
    }

    JsonObject await(Predicate<JsonObject> wanted) {
        for (int next = 0; ; next++) {
            if (next == unclaimed.size()) {
                unclaimed.add(take());
            }
            if (wanted.test(unclaimed.get(next))) {
                return unclaimed.remove(next);
            }
        }
    }

    void send(String message) {
        byte[] body = message.getBytes(UTF_8);
        try {
            process.getOutputStream().write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
            process.getOutputStream().write(body);
            process.getOutputStream().flush();
        } catch (IOException gone) {
            throw new UncheckedIOException(gone);
        }
    }

    void closeInput() throws IOException {
        process.getOutputStream().close();
    }

    /** Waits for the end, and checks that the server kept to the protocol and printed no stack trace. */
    int exitStatus() throws IOException, InterruptedException {
        assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), "the server is still running");
        reader.join();
        assertNull(stray);
        assertEquals(
                List.of(),
                Files.readAllLines(stderr).stream()
                        .filter(line -> line.startsWith("\tat "))
                        .toList());
        return process.exitValue();
    }

    void kill() {
        process.destroyForcibly();
    }

    private JsonObject take() {
        try {
            JsonObject message = incoming.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            assertNotNull(message, () -> "no such message among " + unclaimed + "; stray output: " + stray);
            return message;
        } catch (InterruptedException stopped) {
            throw new AssertionError(stopped);
        }
    }

    private void read() {
        StringBuilder header = new StringBuilder();
        try (InputStream output = process.getInputStream()) {
            for (int next = output.read(); next >= 0; next = output.read()) {
                Matcher complete = HEADER.matcher(header.append((char) next));
                if (complete.matches()) {
                    String body = new String(output.readNBytes(Integer.parseInt(complete.group(1))), UTF_8);
                    incoming.add(JsonParser.parseString(body).getAsJsonObject());
                    header.setLength(0);
                } else if (!complete.hitEnd()) {
                    stray = header.toString();
                }
            }
        } catch (IOException killed) {
            stray = killed.toString();
        }
    }
}
