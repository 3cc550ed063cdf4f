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

    /** What has to come after a complete pattern. */
    static ExpectedSyntax afterPattern(VisibleTokens tokens, int start, int end) {
        int depth = 0;
        int first = end - 1;
        while (first > start && !tokens.is(first, "\\", "let", "{", ";")) {
            depth += tokens.is(first, ")", "]") ? 1 : tokens.is(first, "(", "[") ? -1 : 0;
            if (depth < 0) {
                return ExpectedSyntax.symbol(tokens.is(first, "(") ? ")" : "]", "SimplePattern");
            }
            first--;
        }
        return switch (tokens.text(first)) {
            case "\\" -> ExpectedSyntax.symbol("->", "Signed");
            case "let" -> ExpectedSyntax.symbol(":=", "Binding");
            case "{", ";" -> ExpectedSyntax.symbol(":=", "Arm");
            default -> ExpectedSyntax.symbol(":=", "Equation");
        };
    }
}
