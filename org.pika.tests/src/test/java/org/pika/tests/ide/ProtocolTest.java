package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.ide.LanguageServerTest.about;
import static org.pika.tests.ide.LanguageServerTest.at;
import static org.pika.tests.ide.LanguageServerTest.range;
import static org.pika.tests.ide.LspClient.json;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The order and the form of messages, and a client that can do little beyond the protocol's first version. */
class ProtocolTest {
    private static final String URI = "untitled:one";
    private static final String START = "'position': {'line': 0, 'character': 0}";

    private LspClient client;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        client = new LspClient(folder);
    }

    @AfterEach
    void stop() {
        client.kill();
    }

    @Test
    void eachWrongMessageGetsItsError() throws IOException, InterruptedException {
        open("early : Int;");
        assertEquals(-32002, code("textDocument/hover", about(URI, START)));
        assertEquals(-32002, code("shutdown", json("null")));
        assertEquals(-32602, code("initialize", json("{}")));
        client.result("initialize", json("{'capabilities': {}}"));
        assertEquals(-32600, code("initialize", json("{'capabilities': {}}")));
        assertTrue(client.result("textDocument/hover", about(URI, START)).isJsonNull());
        assertEquals(-32601, code("$/unknown", json("{}")));
        assertEquals(-32601, code("textDocument/didClose", about(URI, "")));

        for (String broken : List.of("{\"id\": 1, \"method\": ", "", "{id: 1}", "{} {}")) {
            assertEquals(-32700, codeWithoutId(broken), broken);
        }
        for (String invalid : List.of(
                "[]",
                "7",
                "{}",
                json("{'jsonrpc': '2.0', 'id': {}, 'method': 'shutdown'}").toString())) {
            assertEquals(-32600, codeWithoutId(invalid), invalid);
        }
        for (JsonElement params : List.of(
                json("null"),
                json("[]"),
                json("{}"),
                about(URI, ""),
                about(URI, "'position': {'line': 0}"),
                about(URI, "'position': {'line': '0', 'character': 0}"),
                json("{'textDocument': {'uri': 7}, " + START + "}"))) {
            assertEquals(-32602, code("textDocument/hover", params), params.toString());
        }
        assertEquals(-32602, code("workspace/executeCommand", json("{'command': 'other'}")));

        client.result("shutdown", json("null"));
        assertEquals(-32600, code("textDocument/hover", about(URI, START)));
        client.notify("exit", json("null"));
        assertEquals(0, client.exitStatus());
    }

    @Test
    void aClientGetsOnlyWhatItKnows() {
        JsonElement offered = at(client.result("initialize", json("""
                {'capabilities': {
                  'workspace': {'applyEdit': true, 'workspaceEdit': {'documentChanges': true, 'changeAnnotationSupport': {}}},
                  'textDocument': {
                    'rename': {'honorsChangeAnnotations': true},
                    'semanticTokens': {'tokenTypes': ['number'], 'tokenModifiers': []}}}}""")), "capabilities");
        assertEquals(json("true"), at(offered, "renameProvider"));
        open("one : Int;\none := 1;\ndata T := A;\n%generate one");

        assertEquals(
                json("'plaintext'"), at(client.result("textDocument/hover", about(URI, START)), "contents", "kind"));
        assertEquals(
                json("[1, 7, 1, 3, 0]"), at(client.result("textDocument/semanticTokens/full", about(URI, "")), "data"));
        assertEquals(
                json(
                        "{'name': 'A', 'kind': 9, 'location': {'uri': %s, 'range': %s}, 'containerName': 'T'}",
                        URI, range(2, 10, 11)),
                at(client.result("textDocument/documentSymbol", about(URI, "")), 3));

        JsonElement rename = client.result("textDocument/rename", about(URI, START + ", 'newName': 'unit'"));
        assertEquals(
                json("{'range': %s, 'newText': 'one := ', 'annotationId': 'keep-c-name'}", range(3, 10, 10)),
                at(rename, "documentChanges", 0, "edits", 2));
        assertEquals(json("true"), at(rename, "changeAnnotations", "keep-c-name", "needsConfirmation"));

        JsonElement command = at(
                client.result(
                        "textDocument/codeAction",
                        about(URI, "'range': %s, 'context': {'diagnostics': []}", range(2, 5, 5))),
                0);
        client.send(json("{'jsonrpc': '2.0', 'id': 'run', 'method': 'workspace/executeCommand', 'params': %s}", command)
                .toString());
        JsonObject asked = client.await(message -> json("'workspace/applyEdit'").equals(message.get("method")));
        assertEquals(at(command, "arguments", 0), at(asked, "params", "edit"));
        client.send(json("{'jsonrpc': '2.0', 'id': %s, 'result': {'applied': true}}", asked.get("id"))
                .toString());
        assertNull(
                client.await(message -> json("'run'").equals(message.get("id"))).get("error"));
    }

    private void open(String text) {
        client.notify(
                "textDocument/didOpen",
                json("{'textDocument': {'uri': %s, 'languageId': 'pika', 'version': 1, 'text': %s}}", URI, text));
    }

    private int code(String method, JsonElement params) {
        return at(client.call(method, params), "error", "code").getAsInt();
    }

    private int codeWithoutId(String message) {
        client.send(message);
        return at(client.await(answer -> json("null").equals(answer.get("id"))), "error", "code")
                .getAsInt();
    }
}
