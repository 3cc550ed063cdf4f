package org.pika.synth.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The parsers' position in a list of tokens. */
final class SslTokenStream {
    private static final int NESTING_LIMIT = 500_000;

    private final String path;
    private final List<SslToken> tokens;
    private final Consumer<SslProblem> warnings;
    private int at;
    private int depth;

    SslTokenStream(String path, List<SslToken> tokens, Consumer<SslProblem> warnings) {
        this.path = path;
        this.tokens = tokens;
        this.warnings = warnings;
    }

    SslToken peek() {
        return tokens.get(at);
    }

    SslToken peek(int ahead) {
        return tokens.get(Math.min(at + ahead, tokens.size() - 1));
    }

    boolean atEnd() {
        return peek().kind() == SslToken.Kind.END;
    }

    SslToken next() {
        return atEnd() ? peek() : tokens.get(at++);
    }

    boolean accept(String text) {
        boolean found = peek().is(text);
        if (found) {
            at++;
        }
        return found;
    }

    void expect(String text) {
        if (!accept(text)) {
            throw expected("'" + text + "'");
        }
    }

    String name(String role) {
        if (!peek().isName()) {
            throw expected(role);
        }
        return next().text();
    }

    SslToken newName(String kind, Set<String> taken) {
        SslToken token = peek();
        if (taken.contains(name("the name of the " + kind))) {
            throw error(token, "there is already a " + kind + " named '" + token.text() + "'");
        }
        return token;
    }

    String string() {
        if (peek().kind() != SslToken.Kind.STRING) {
            throw expected("a string in double quotes");
        }
        return next().text();
    }

    /** A literal that counts cells. */
    int count(String role) {
        if (peek().kind() != SslToken.Kind.NUMBER) {
            throw expected(role);
        }
        if (peek().text().length() > 9) {
            throw error(peek(), "this number is too large for " + role);
        }
        return Integer.parseInt(next().text());
    }

    /** Items between commas, up to and including {@code close}. */
    <T> List<T> commaSeparated(String close, Supplier<T> item) {
        if (accept(close)) {
            return List.of();
        }
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (accept(","));
        if (!accept(close)) {
            throw expected("',' or '" + close + "'");
        }
        return List.copyOf(items);
    }

    void enter() {
        if (++depth > NESTING_LIMIT) {
            throw tooDeep();
        }
    }

    void leave() {
        depth--;
    }

    SslException tooDeep() {
        return error(peek(), "this is nested too deeply");
    }

    SslException expected(String what) {
        return error(peek(), "expected " + what + ", but found " + peek().describe());
    }

    SslException error(SslToken token, String message) {
        return new SslException(path, token.location(), message);
    }

    void warn(SslToken token, String message) {
        warnings.accept(new SslProblem(path, token.location(), message));
    }
}
