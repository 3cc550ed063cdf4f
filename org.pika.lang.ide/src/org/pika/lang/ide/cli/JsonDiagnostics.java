package org.pika.lang.ide.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Collection;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.errors.Fix;

/** Diagnostics for tools. The members are named here, so that renaming a record's component breaks nobody. */
final class JsonDiagnostics {
    private JsonDiagnostics() {}

    static String print(Collection<Diagnostic> diagnostics) {
        JsonArray all = new JsonArray();
        diagnostics.forEach(diagnostic -> all.add(json(diagnostic)));
        return new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(all);
    }

    private static JsonObject json(Diagnostic diagnostic) {
        JsonObject json = new JsonObject();
        json.addProperty(
                "file", DiagnosticRenderer.display(diagnostic.position().file()));
        json.addProperty("line", diagnostic.position().line());
        json.addProperty("column", diagnostic.position().column());
        json.addProperty("offset", diagnostic.position().offset());
        json.addProperty("length", diagnostic.position().length());
        json.addProperty("severity", diagnostic.severity().label());
        json.addProperty("code", diagnostic.code());
        json.addProperty("message", diagnostic.message());
        json.addProperty("advice", diagnostic.advice());
        JsonArray fixes = new JsonArray();
        diagnostic.fixes().forEach(fix -> fixes.add(json(fix)));
        json.add("fixes", fixes);
        return json;
    }

    private static JsonObject json(Fix fix) {
        JsonObject json = new JsonObject();
        json.addProperty("title", fix.title());
        json.addProperty("offset", fix.offset());
        json.addProperty("length", fix.length());
        json.addProperty("text", fix.text());
        return json;
    }
}
