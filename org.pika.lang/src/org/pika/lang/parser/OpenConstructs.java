package org.pika.lang.parser;

import java.util.ArrayDeque;
import java.util.Deque;

/** Finds what has to come after a complete operand: the token that ends the innermost construct around it. */
final class OpenConstructs {
    private OpenConstructs() {}

    static Expected closer(Tokens tokens, int start, int end) {
        Deque<Expected> open = new ArrayDeque<>();
        open.push(Expected.symbol(";", ""));
        for (int i = start; i < end; i++) {
            String token = tokens.text(i);
            if (open.size() > 1 && open.peek().is(token)) {
                open.pop();
            }
            switch (token) {
                case "(" -> open.push(Expected.symbol(")", ""));
                case "{" -> open.push(Expected.symbol("}", ""));
                case "if" -> open.push(Expected.symbol("then", ""));
                case "then" -> open.push(Expected.symbol("else", ""));
                case "case" -> open.push(Expected.symbol("of", ""));
                case "let" -> open.push(Expected.symbol("in", ""));
                case "|" -> open.push(Expected.symbol(":=", "Guard"));
                case "%test" -> open.push(Expected.symbol(":=", "TestDirective"));
                default -> {}
            }
        }
        return open.peek();
    }
}
