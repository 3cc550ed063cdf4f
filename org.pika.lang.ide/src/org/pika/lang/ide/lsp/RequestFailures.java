package org.pika.lang.ide.lsp;

import com.google.common.base.Throwables;
import java.util.logging.ConsoleHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.pika.lang.stack.MemoryShortage;

/** Words what goes wrong in a session, in a line, where LSP4J would give a stack trace. */
final class RequestFailures {
    /** Held here because the log manager forgets a logger, and its settings, once nothing else refers to it. */
    private static final Logger LSP4J = Logger.getLogger("org.eclipse.lsp4j");

    private RequestFailures() {}

    static void logBriefly() {
        Handler stderr = new ConsoleHandler();
        stderr.setFormatter(new Formatter() {
            @Override
            public String format(LogRecord entry) {
                return "pika: " + formatMessage(entry).lines().findFirst().orElse("") + System.lineSeparator();
            }
        });
        LSP4J.setUseParentHandlers(false);
        LSP4J.addHandler(stderr);
    }

    /** The answer to a request that threw. LSP4J's default methods throw for all that the server does not offer. */
    static ResponseError response(Throwable thrown) {
        Throwable cause = Throwables.getRootCause(thrown);
        if (cause instanceof ResponseErrorException refusal) {
            return refusal.getResponseError();
        }
        return cause instanceof UnsupportedOperationException
                ? new ResponseError(ResponseErrorCode.MethodNotFound, "Pika does not offer this.", null)
                : new ResponseError(ResponseErrorCode.InternalError, describe(cause), null);
    }

    static ResponseErrorException refusal(ResponseErrorCode code, String message) {
        return new ResponseErrorException(new ResponseError(code, message, null));
    }

    static String describe(Throwable bug) {
        return MemoryShortage.caused(bug)
                ? MemoryShortage.MESSAGE + "; " + MemoryShortage.ADVICE
                : "This is a bug in Pika: " + bug;
    }
}
