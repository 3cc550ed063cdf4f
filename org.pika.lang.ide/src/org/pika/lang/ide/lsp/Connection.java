package org.pika.lang.ide.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.AnnotatedTextEdit;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;

/** Passes on the messages that the protocol allows at this point of a session, and answers the others with its error codes. */
final class Connection {
    private enum Phase {
        NEW,
        RUNNING,
        SHUT_DOWN
    }

    private final Map<String, JsonRpcMethod> served = ServiceEndpoints.getSupportedMethods(LanguageServer.class);
    private final MessageJsonHandler json;
    private final MessageConsumer outgoing;
    private final RemoteEndpoint endpoint;
    private Phase phase = Phase.NEW;

    Connection(LanguageServer server, OutputStream output) {
        Map<String, JsonRpcMethod> methods = new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
        methods.putAll(served);
        json = new MessageJsonHandler(
                methods,
                gson -> gson.registerTypeAdapter(
                        TextEdit.class, (JsonSerializer<TextEdit>) Connection::withAnnotation));
        outgoing = new StreamMessageConsumer(output, json);
        endpoint = new RemoteEndpoint(outgoing, ServiceEndpoints.toEndpoint(server), RequestFailures::response);
        endpoint.setJsonHandler(json);
        json.setMethodProvider(endpoint);
    }

    /** In the edits of a document, LSP4J writes an annotated edit as a plain one. */
    private static JsonElement withAnnotation(TextEdit edit, Type declared, JsonSerializationContext context) {
        JsonObject written = new JsonObject();
        written.add("range", context.serialize(edit.getRange()));
        written.addProperty("newText", edit.getNewText());
        if (edit instanceof AnnotatedTextEdit annotated) {
            written.addProperty("annotationId", annotated.getAnnotationId());
        }
        return written;
    }

    LanguageClient client() {
        return ServiceEndpoints.toServiceObject(endpoint, LanguageClient.class);
    }

    boolean isShutDown() {
        return phase == Phase.SHUT_DOWN;
    }

    void receive(String text) {
        JsonElement parsed;
        try {
            JsonReader reader = new JsonReader(new StringReader(text));
            parsed = json.getGson().getAdapter(JsonElement.class).read(reader);
            // Reading on fails if anything follows the value.
            reader.peek();
        } catch (IOException | JsonParseException broken) {
            refuse(null, ResponseErrorCode.ParseError, "The message is not JSON.");
            return;
        }
        JsonObject message = parsed instanceof JsonObject object ? object : new JsonObject();
        JsonPrimitive id = message.get("id") instanceof JsonPrimitive given && !given.isBoolean() ? given : null;
        if (!message.has("method") && (message.has("result") || message.has("error"))) {
            read(message).ifPresent(endpoint::consume);
        } else if (message.get("method") instanceof JsonPrimitive method
                && method.isString()
                && new JsonPrimitive("2.0").equals(message.get("jsonrpc"))
                && message.has("id") == (id != null)) {
            call(method.getAsString(), id, message);
        } else {
            refuse(
                    id,
                    ResponseErrorCode.InvalidRequest,
                    "A request is an object with `jsonrpc` 2.0, a `method`, and a number or a string as its `id`.");
        }
    }

    /** A notification has no id. */
    private void call(String name, JsonPrimitive id, JsonObject message) {
        JsonRpcMethod method = name.equals("$/cancelRequest") ? MessageJsonHandler.CANCEL_METHOD : served.get(name);
        Optional<ResponseError> refusal = untimely(name).or(() -> unfit(method, id, message));
        Optional<Message> typed = refusal.isPresent() ? Optional.empty() : read(message);
        if (typed.isPresent()) {
            phase = name.equals("initialize") ? Phase.RUNNING : name.equals("shutdown") ? Phase.SHUT_DOWN : phase;
            endpoint.consume(typed.get());
            return;
        }
        ResponseError error = refusal.orElse(
                error(ResponseErrorCode.InvalidParams, "The parameters do not have the types of the protocol."));
        if (id != null) {
            refuse(id, error);
        } else if (error.getCode() == ResponseErrorCode.InvalidParams.getValue()) {
            client().logMessage(new MessageParams(MessageType.Error, name + " was ignored. " + error.getMessage()));
        }
    }

    private Optional<ResponseError> untimely(String name) {
        if (name.equals("exit")) {
            return Optional.empty();
        }
        boolean initializes = name.equals("initialize");
        return Optional.ofNullable(
                switch (phase) {
                    case NEW ->
                        initializes ? null : error(ResponseErrorCode.ServerNotInitialized, "Send `initialize` first.");
                    case RUNNING ->
                        initializes
                                ? error(ResponseErrorCode.InvalidRequest, "The server is initialized already.")
                                : null;
                    case SHUT_DOWN ->
                        error(ResponseErrorCode.InvalidRequest, "The server has shut down, and takes only `exit`.");
                });
    }

    private static Optional<ResponseError> unfit(JsonRpcMethod method, JsonPrimitive id, JsonObject message) {
        if (method == null || method.isNotification() != (id == null)) {
            return Optional.of(error(ResponseErrorCode.MethodNotFound, "Pika has no such request."));
        }
        if (method.getParameterTypes().length == 0 || method.getMethodName().equals("initialized")) {
            message.remove("params");
            return Optional.empty();
        }
        return ParameterCheck.fault("params", message.get("params"), method.getParameterTypes()[0])
                .map(fault -> error(ResponseErrorCode.InvalidParams, fault));
    }

    private Optional<Message> read(JsonObject message) {
        try {
            return Optional.of(json.parseMessage(message.toString()));
        } catch (MessageIssueException
                | JsonParseException
                | IllegalArgumentException
                | IllegalStateException
                | StackOverflowError mistyped) {
            return Optional.empty();
        }
    }

    private void refuse(JsonPrimitive id, ResponseErrorCode code, String why) {
        refuse(id, error(code, why));
    }

    private void refuse(JsonPrimitive id, ResponseError error) {
        ResponseMessage response = new ResponseMessage();
        response.setJsonrpc("2.0");
        if (id != null) {
            response.setRawId(id.isString() ? Either.forLeft(id.getAsString()) : Either.forRight(id.getAsNumber()));
        }
        response.setError(error);
        outgoing.consume(response);
    }

    private static ResponseError error(ResponseErrorCode code, String why) {
        return new ResponseError(code, why, null);
    }
}
