package org.pika.lang.ide.completion;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.pika.lang.ide.text.SourceToken;

/** The constructs of an equation or a test that are still open at the cursor, and a text that would close them. */
final class UnfinishedConstructs {
    private enum Part {
        PATTERNS(" := 0", ""),
        BEFORE_BODY(" := 0", ""),
        BODY("", ""),
        PARENTHESIS(")", ""),
        BRACKET("]", ""),
        FIELD_LABEL(" := 0 }", ""),
        FIELD_VALUE(" }", ""),
        ARM_GUARD(" := 0 }", ""),
        LET_NAME(" := 0 in 0", ""),
        LET_VALUE(" in 0", "in"),
        CONDITION(" then 0 else 0", "then"),
        THEN(" else 0", "else"),
        SUBJECT(" of { _ := 0 }", "of"),
        ARM_PATTERN(" := 0 }", ""),
        ARM_BODY(" }", ""),
        LAMBDA_PARAMETERS(" -> 0", "");

        private final String closer;
        private final String keyword;

        Part(String closer, String keyword) {
            this.closer = closer;
            this.keyword = keyword;
        }
    }

    private final Deque<Part> open = new ArrayDeque<>();

    UnfinishedConstructs(List<SourceToken> declaration) {
        open.push(declaration.get(0).is("%test") ? Part.BEFORE_BODY : Part.PATTERNS);
        for (int index = 1; index < declaration.size(); index++) {
            read(declaration.get(index), declaration.get(index - 1));
        }
    }

    private void read(SourceToken token, SourceToken previous) {
        switch (token.text()) {
            case "(" -> open.push(Part.PARENTHESIS);
            case "[" -> open.push(Part.BRACKET);
            case "]" -> close(Part.BRACKET);
            case "{" -> {
                if (!previous.is("of")) {
                    open.push(Part.FIELD_LABEL);
                }
            }
            case "," -> advance(Part.FIELD_VALUE, Part.FIELD_LABEL);
            case "let" -> open.push(Part.LET_NAME);
            case "if" -> open.push(Part.CONDITION);
            case "case" -> open.push(Part.SUBJECT);
            case "\\" -> open.push(Part.LAMBDA_PARAMETERS);
            case ")" -> close(Part.PARENTHESIS);
            case "in" -> close(Part.LET_VALUE);
            case "else" -> close(Part.THEN);
            case "->", "." -> close(Part.LAMBDA_PARAMETERS);
            case "}" -> close(Part.ARM_PATTERN, Part.ARM_BODY, Part.FIELD_VALUE);
            case "then" -> advance(Part.CONDITION, Part.THEN);
            case "of" -> advance(Part.SUBJECT, Part.ARM_PATTERN);
            case ";" -> advance(Part.ARM_BODY, Part.ARM_PATTERN);
            case "|" -> {
                advance(Part.PATTERNS, Part.BEFORE_BODY);
                advance(Part.BODY, Part.BEFORE_BODY);
                advance(Part.ARM_PATTERN, Part.ARM_GUARD);
                advance(Part.ARM_BODY, Part.ARM_GUARD);
            }
            case ":=" -> {
                advance(Part.PATTERNS, Part.BODY);
                advance(Part.BEFORE_BODY, Part.BODY);
                advance(Part.LET_NAME, Part.LET_VALUE);
                advance(Part.ARM_GUARD, Part.ARM_BODY);
                advance(Part.FIELD_LABEL, Part.FIELD_VALUE);
                advance(Part.ARM_PATTERN, Part.ARM_BODY);
            }
            default -> {
                // Other tokens neither open nor close anything.
            }
        }
    }

    private void close(Part... expected) {
        if (List.of(expected).contains(open.peek())) {
            open.pop();
        }
    }

    private void advance(Part from, Part to) {
        if (open.peek() == from) {
            open.pop();
            open.push(to);
        }
    }

    String closers() {
        StringBuilder text = new StringBuilder();
        open.forEach(part -> text.append(part.closer));
        return text.append(';').toString();
    }

    /** The keyword that would continue the innermost construct. */
    Optional<String> keyword() {
        return Optional.of(open.element().keyword).filter(word -> !word.isEmpty());
    }

    boolean inGuard() {
        return open.peek() == Part.BEFORE_BODY || open.peek() == Part.ARM_GUARD;
    }

    /** Whether the cursor is where a new name is made up, so that nothing can be proposed. */
    boolean inBinder() {
        return open.peek() == Part.LET_NAME || open.peek() == Part.LAMBDA_PARAMETERS;
    }
}
