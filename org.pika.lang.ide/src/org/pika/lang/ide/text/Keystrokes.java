package org.pika.lang.ide.text;

import java.util.List;
import java.util.Optional;

/** What an editor adds to a keystroke. It goes by the tokens before the cursor alone, since the text is half written. */
public final class Keystrokes {
    private static final String STEP = "  ";

    private Keystrokes() {}

    /** Whether what is typed after this text is code, and no part of a comment or a string. */
    public static boolean continuesAsCode(String before) {
        List<SourceToken> tokens = SourceTokens.of(before + " ?");
        SourceToken last = tokens.get(tokens.size() - 1);
        return last.is("?")
                && (tokens.size() == 1 || !tokens.get(tokens.size() - 2).is("'"));
    }

    /** The indentation of a new line after this text. */
    public static String indentAfter(String before) {
        List<SourceToken> tokens = SourceTokens.of(before).stream()
                .filter(token -> !token.isComment())
                .toList();
        int lineStart = before.lastIndexOf('\n') + 1;
        String current = indentAt(before, before.length());
        if (tokens.isEmpty() || tokens.get(tokens.size() - 1).span().end() <= lineStart) {
            return current;
        }
        SourceToken last = tokens.get(tokens.size() - 1);
        if (last.is(";")) {
            return afterStatement(before, tokens);
        }
        boolean startsDeclaration = current.isEmpty() && !before.startsWith("%generate", lineStart);
        return startsDeclaration || last.is("(", "[", "{", ":=", "then", "else") ? current + STEP : current;
    }

    /** Another guard may follow, unless the last was {@code otherwise}. Else comes the next arm or declaration. */
    private static String afterStatement(String text, List<SourceToken> tokens) {
        Optional<SourceToken> guard = Optional.empty();
        boolean guardsEnd = false;
        int depth = 0;
        for (int index = tokens.size() - 2; index >= 0; index--) {
            SourceToken token = tokens.get(index);
            depth += token.is(")", "]", "}") ? 1 : token.is("(", "[", "{") ? -1 : 0;
            if (depth < 0) {
                return indentOf(text, guard).orElse(indentAt(text, token.span().offset()) + STEP);
            }
            boolean startsLine = startsLine(text, token);
            if (depth == 0 && startsLine && token.is("|") && !guardsEnd) {
                guard = tokens.get(index + 1).is("otherwise") ? guard : Optional.of(token);
            }
            guardsEnd |= depth == 0 && token.is("|", ";");
            if (startsLine && indentAt(text, token.span().offset()).isEmpty() && !token.is("|", ")", "]", "}")) {
                return token.is("data") ? "" : indentOf(text, guard).orElse("");
            }
        }
        return "";
    }

    private static Optional<String> indentOf(String text, Optional<SourceToken> token) {
        return token.map(each -> indentAt(text, each.span().offset()));
    }

    private static boolean startsLine(String text, SourceToken token) {
        int offset = token.span().offset();
        return text.substring(text.lastIndexOf('\n', offset - 1) + 1, offset).isBlank();
    }

    private static String indentAt(String text, int offset) {
        String line = text.substring(text.lastIndexOf('\n', offset - 1) + 1, offset);
        return line.substring(0, line.length() - line.stripLeading().length());
    }
}
