package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.ide.LspClient.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One server process, started without a project, serves all these tests. Each has a folder of its own. */
class LanguageServerTest {
    private static final String TWICE = "twice : Int -> Int;\ntwice n := n + n;\n";

    private static LspClient client;
    private static JsonObject capabilities;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        client = new LspClient(home);
        capabilities = client.result("initialize", json("""
                {'processId': null, 'rootUri': null, 'capabilities':
                  {'textDocument': {
                  'completion': {'completionItem': {'snippetSupport': true}},
                  'hover': {'contentFormat': ['markdown']},
                  'signatureHelp': {'signatureInformation': {'parameterInformation': {'labelOffsetSupport': true}}},
                  'documentSymbol': {'hierarchicalDocumentSymbolSupport': true},
                  'codeAction': {'codeActionLiteralSupport': {'codeActionKind': {'valueSet': []}}}}}}""")).getAsJsonObject().getAsJsonObject("capabilities");
        client.notify("initialized", json("{}"));
    }

    @AfterAll
    static void shutsDownCleanly() throws IOException, InterruptedException {
        try {
            assertTrue(client.result("shutdown", json("null")).isJsonNull());
            client.notify("exit", json("null"));
            assertEquals(0, client.exitStatus());
        } finally {
            client.kill();
        }
    }

    @Test
    void theEndOfTheInputEndsAServer() throws IOException, InterruptedException {
        LspClient abandoned = new LspClient(folder);
        try {
            abandoned.closeInput();
            assertEquals(1, abandoned.exitStatus());
        } finally {
            abandoned.kill();
        }
    }

    @Test
    void anErrorIsPlacedInUtf16AndItsFixRemovesIt() {
        String uri = open("a.pika", "one : Int;\r\none := {- \uD83D\uDE00 é -} twic 1;\r\n" + TWICE);
        JsonElement error = client.diagnostics(uri, found -> true).get(0);
        assertEquals(range(1, 18, 22), at(error, "range"));
        assertEquals(json("1"), at(error, "severity"));

        JsonElement fix =
                at(ask("codeAction", uri, "'range': %s, 'context': {'diagnostics': []}", range(1, 19, 19)), 0);
        assertEquals(json("'quickfix'"), at(fix, "kind"));
        assertEquals(error, at(fix, "diagnostics", 0));
        JsonElement edit = at(fix, "edit", "changes", uri, 0);
        change(uri, json("{'range': %s, 'text': %s}", at(edit, "range"), at(edit, "newText")));
        assertEquals(json("[]"), client.diagnostics(uri, found -> true));
    }

    @Test
    void anImporterFollowsUnsavedTextAndThenTheDisk() throws IOException {
        Files.writeString(folder.resolve("lib.pika"), TWICE);
        String user = open("user.pika", "import \"lib.pika\";\n%generate twice");
        assertEquals(json("[]"), client.diagnostics(user, found -> true));

        String library = open("lib.pika", "");
        client.diagnostics(user, found -> !found.isEmpty());
        client.notify("textDocument/didClose", json("{'textDocument': {'uri': %s}}", library));
        client.diagnostics(user, JsonArray::isEmpty);

        Files.delete(folder.resolve("lib.pika"));
        client.notify("workspace/didChangeWatchedFiles", json("{'changes': [{'uri': %s, 'type': 3}]}", library));
        assertEquals(json("0"), at(client.diagnostics(user, found -> !found.isEmpty()), 0, "range", "start", "line"));
    }

    @Test
    void navigatesAndRenamesIntoAFileThatIsNotOpen() throws IOException {
        String library = Files.writeString(folder.resolve("lib.pika"), "\uFEFF-- Doubles.\r\n" + TWICE)
                .toUri()
                .toString();
        String uri = open("user.pika", "import \"lib.pika\";\n%generate twice");
        String cursor = "'position': {'line': 1, 'character': 12}";

        assertEquals(json("[{'uri': %s, 'range': %s}]", library, range(1, 0, 5)), ask("definition", uri, cursor));
        assertTrue(at(ask("hover", uri, cursor), "contents", "value")
                .getAsString()
                .startsWith("```pika\ntwice : Int -> Int\n```\n\nDoubles."));
        assertEquals(
                3,
                ask("references", uri, cursor + ", 'context': {'includeDeclaration': true}")
                        .getAsJsonArray()
                        .size());
        assertEquals(range(1, 10, 15), at(ask("documentHighlight", uri, cursor), 0, "range"));
        assertEquals(range(1, 10, 15), ask("prepareRename", uri, cursor));
        JsonElement changes = at(ask("rename", uri, cursor + ", 'newName': 'both'"), "changes");
        assertEquals(Set.of(library, uri), changes.getAsJsonObject().keySet());
        assertEquals(json("{'range': %s, 'newText': 'both'}", range(2, 0, 5)), at(changes, library, 1));

        JsonObject refused = client.call("textDocument/rename", about(uri, cursor + ", 'newName': 'if'"));
        assertEquals(json("'`if` is a reserved word.'"), at(refused, "error", "message"));
    }

    @Test
    void completesWithSnippets() {
        String uri = open("a.pika", "f : Int;\nf := cas");
        JsonElement item = at(ask("completion", uri, "'position': {'line': 1, 'character': 99}"), "items", 0);
        assertEquals(
                json(
                        "{'range': %s, 'newText': %s}",
                        range(1, 5, 8), "case ${1:value} of { ${2:pattern} := ${3:body} \\}"),
                at(item, "textEdit"));
    }

    @Test
    void givesSymbolsFoldsAndFormatting() {
        String uri = open("a.pika", Buffer.LISTS + "one:Int;\n");
        assertEquals(
                List.of("List", "Sll", "Dll", "Sign", "Word", "sum", "one"),
                ask("documentSymbol", uri, "").getAsJsonArray().asList().stream()
                        .map(symbol -> at(symbol, "name").getAsString())
                        .toList());
        assertEquals(json("{'startLine': 4, 'endLine': 6, 'kind': 'region'}"), at(ask("foldingRange", uri, ""), 0));
        assertEquals(
                json("{'range': %s, 'newText': ' '}", range(23, 3, 3)),
                at(ask("formatting", uri, "'options': {'tabSize': 2, 'insertSpaces': true}"), 0));
    }

    @Test
    void givesSignaturesTypesAndCalls() {
        String uri = open(
                "calls.pika",
                "data T := A;\npick : Int -> T -> T;\npick n t := t;\nuse : T;\nuse := pick 1 (pick 2 A);\n%test use := A;");
        JsonElement help = ask("signatureHelp", uri, "'position': {'line': 4, 'character': 14}");
        assertEquals(json("1"), at(help, "activeParameter"));
        assertEquals(json("[14, 15]"), at(help, "signatures", 0, "parameters", 1, "label"));
        assertEquals(
                range(0, 5, 6), at(ask("typeDefinition", uri, "'position': {'line': 2, 'character': 12}"), 0, "range"));

        JsonElement use = at(ask("prepareCallHierarchy", uri, "'position': {'line': 4, 'character': 1}"), 0);
        JsonElement callee = at(client.result("callHierarchy/outgoingCalls", json("{'item': %s}", use)), 0);
        assertEquals(json("[%s, %s]", range(4, 7, 11), range(4, 15, 19)), at(callee, "fromRanges"));
        assertEquals(
                use,
                at(client.result("callHierarchy/incomingCalls", json("{'item': %s}", at(callee, "to"))), 0, "from"));
        assertEquals(
                json("%s", "%test"),
                at(client.result("callHierarchy/incomingCalls", json("{'item': %s}", use)), 0, "from", "name"));
    }

    @Test
    void findsSymbolsAndFollowsARenamedFile() throws IOException {
        String library = Files.writeString(folder.resolve("lib.pika"), "quadruple : Int -> Int;")
                .toUri()
                .toString();
        String user = open("user.pika", "import \"lib.pika\";");
        assertEquals(
                json("{'uri': %s, 'range': %s}", library, range(0, 0, 9)),
                at(client.result("workspace/symbol", json("{'query': 'Qdrp'}")), 0, "location"));
        JsonElement move =
                json("{'files': [{'oldUri': %s, 'newUri': %s}]}", library, library.replace("lib.pika", "sub/new.pika"));
        assertEquals(
                json("[{'range': %s, 'newText': %s}]", range(0, 7, 17), "\"sub/new.pika\""),
                at(client.result("workspace/willRenameFiles", move), "changes", user));
    }

    @Test
    void sslHasDiagnostics() {
        assertEquals(range(0, 7, 8), at(client.diagnostics(open("a.sus", "void f({"), found -> true), 0, "range"));
    }

    @Test
    void semanticTokensNeverSpanLines() {
        List<JsonElement> types = at(capabilities, "semanticTokensProvider", "legend", "tokenTypes")
                .getAsJsonArray()
                .asList();
        int comment = types.indexOf(json("'comment'"));
        assertEquals(
                json(
                        "[0,0,4,%s,0, 1,0,2,%s,0, 0,3,1,%s,3, 0,2,1,%s,0, 0,2,3,%s,0]",
                        comment,
                        comment,
                        types.indexOf(json("'function'")),
                        types.indexOf(json("'operator'")),
                        types.indexOf(json("'type'"))),
                at(ask("semanticTokens/full", open("a.pika", "{- a\r\n-} f : Int;"), ""), "data"));
    }

    @Test
    void hintsShowACopy() {
        String uri = open("a.pika", Buffer.LISTS + "same : List -> List;\nsame xs := xs;\n%generate same [Sll] Sll");
        JsonElement hints = ask(
                "inlayHint",
                uri,
                "'range': {'start': {'line': 0, 'character': 0}, 'end': {'line': 99, 'character': 0}}");
        assertEquals(json("'copy'"), at(hints, 0, "label"));
        assertEquals(json("24"), at(hints, 0, "position", "line"));
    }

    @Test
    void aSaveBuildsAndAFileInTheWayIsReported() throws IOException {
        String text = TWICE + "%generate twice\n";
        Files.writeString(folder.resolve("a.pika"), text);
        Files.writeString(folder.resolve("a.c"), "int mine;\n");
        String uri = open("a.pika", text);
        client.diagnostics(uri, JsonArray::isEmpty);
        client.notify("textDocument/didSave", about(uri, ""));
        assertEquals(json("'not-generated'"), at(client.diagnostics(uri, found -> !found.isEmpty()), 0, "code"));
        assertEquals("int mine;\n", Files.readString(folder.resolve("a.c")));

        Files.delete(folder.resolve("a.c"));
        client.notify("textDocument/didSave", about(uri, ""));
        client.diagnostics(uri, JsonArray::isEmpty);
        JsonElement place = at(ask("implementation", uri, "'position': {'line': 1, 'character': 0}"), 0);
        assertEquals(json("%s", folder.resolve("a.c").toUri().toString()), at(place, "uri"));
        String line = Files.readAllLines(folder.resolve("a.c"))
                .get(at(place, "range", "start", "line").getAsInt());
        assertTrue(line.startsWith("int64_t twice("), line);
    }

    @Test
    void oddUrisAreUnderstoodAndKeptAsTheyWereSpelt() throws IOException {
        Path odd = Files.createDirectory(folder.resolve("a b+c%[1]"));
        Files.writeString(odd.resolve("lib.pika"), TWICE);
        String text = "import \"lib.pika\";\n%generate twice";
        for (String uri : List.of(
                odd.resolve("one.pika").toUri().toString(),
                "file:" + odd.resolve("two.pika"),
                "FILE://localhost" + folder + "/a%20b%2bc%25%5B1%5D/./three.pika")) {
            assertEquals(json("[]"), client.diagnostics(openUri(uri, text), found -> true));
        }
        assertFalse(client.diagnostics(openUri("untitled:Untitled-1", "f := "), found -> true)
                .isEmpty());
    }

    @Test
    void badMessagesDoNotEndTheSession() {
        client.send("{\"jsonrpc\": \"2.0\", \"method\": ");
        client.notify("no/such/notification", json("{}"));
        client.notify("textDocument/didOpen", json("{}"));
        client.notify("$/cancelRequest", json("{'id': 12345}"));
        assertEquals(json("-32601"), at(client.call("no/such/request", json("{}")), "error", "code"));
        assertEquals(
                json("-32601"), at(client.call("textDocument/codeLens", about("file:///a.pika", "")), "error", "code"));
        assertTrue(client.call("textDocument/hover", json("{}")).has("error"));
        assertTrue(ask("foldingRange", "file:///never/opened.pika", "").isJsonNull());
        assertEquals(
                1,
                ask("foldingRange", open("a.pika", TWICE), "").getAsJsonArray().size());
    }

    private String open(String name, String text) {
        return openUri(folder.resolve(name).toUri().toString(), text);
    }

    private static String openUri(String uri, String text) {
        client.notify(
                "textDocument/didOpen",
                json("{'textDocument': {'uri': %s, 'languageId': 'pika', 'version': 1, 'text': %s}}", uri, text));
        return uri;
    }

    private static void change(String uri, JsonElement change) {
        client.notify(
                "textDocument/didChange",
                json("{'textDocument': {'uri': %s, 'version': 2}, 'contentChanges': [%s]}", uri, change));
    }

    private static JsonElement ask(String method, String uri, String fields, Object... arguments) {
        return client.result("textDocument/" + method, about(uri, fields, arguments));
    }

    static JsonElement about(String uri, String fields, Object... arguments) {
        JsonObject params = json("{" + fields + "}", arguments).getAsJsonObject();
        params.add("textDocument", json("{'uri': %s}", uri));
        return params;
    }

    static JsonElement range(int line, int start, int end) {
        return json(
                "{'start': {'line': %s, 'character': %s}, 'end': {'line': %s, 'character': %s}}",
                line, start, line, end);
    }

    /** Follows names and indices into a JSON value. */
    static JsonElement at(JsonElement value, Object... path) {
        JsonElement inner = value;
        for (Object step : path) {
            inner = step instanceof Integer index
                    ? inner.getAsJsonArray().get(index)
                    : inner.getAsJsonObject().get((String) step);
        }
        return inner;
    }
}
