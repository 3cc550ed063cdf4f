package org.pika.lang.front.parser;

import java.util.ArrayDeque;
import java.util.Deque;

/** Finds what has to come after a complete operand: the token that ends the innermost construct around it. */
final class OpenConstructs {
    private OpenConstructs() {}

    static ExpectedSyntax closer(VisibleTokens tokens, int start, int end) {
        Deque<ExpectedSyntax> open = new ArrayDeque<>();
        open.push(ExpectedSyntax.symbol(";", ""));
        for (int i = start; i < end; i++) {
            String token = tokens.text(i);
            if (open.size() > 1 && open.peek().is(token)) {
                open.pop();
            }
            switch (token) {
                case "(" -> open.push(ExpectedSyntax.symbol(")", ""));
                case "[" -> open.push(ExpectedSyntax.symbol("]", ""));
                case "{" -> open.push(ExpectedSyntax.symbol("}", ""));
                case "if" -> open.push(ExpectedSyntax.symbol("then", ""));
                case "then" -> open.push(ExpectedSyntax.symbol("else", ""));
                case "case" -> open.push(ExpectedSyntax.symbol("of", ""));
                case "let" -> open.push(ExpectedSyntax.symbol("in", ""));
                case "|" -> open.push(ExpectedSyntax.symbol(":=", "Guard"));
                case "%test" -> open.push(ExpectedSyntax.symbol(":=", "TestDirective"));
                default -> {}
            }
        }
        return open.peek();
    }
}
