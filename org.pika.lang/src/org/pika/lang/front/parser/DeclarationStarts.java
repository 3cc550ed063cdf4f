package org.pika.lang.front.parser;

/**
 * Guesses from the shape of its lines where a broken file's declarations start. Indentation means nothing in Pika, so
 * this is consulted only once a file has failed to parse.
 */
final class DeclarationStarts {
    private final VisibleTokens tokens;

    DeclarationStarts(VisibleTokens tokens) {
        this.tokens = tokens;
    }

    /** The start of the declaration that follows the one at {@code start}, or the end of the file. */
    int after(int start) {
        int column = tokens.position(start).column();
        int braces = 0;
        for (int i = start + 1; i < tokens.size(); i++) {
            braces += tokens.is(i - 1, "{") ? 1 : tokens.is(i - 1, "}") ? -1 : 0;
            if (tokens.startsLine(i)
                    && (isCertain(i, braces > 0 && tokens.is(start, "data"))
                            || tokens.position(i).column() <= column && isLikely(i, braces > 0))) {
                return i;
            }
        }
        return tokens.size();
    }

    private boolean isCertain(int index, boolean inRecord) {
        return tokens.is(index, "%generate", "%test", "data", "import")
                || tokens.is(index, "type") && !tokens.isLower(index)
                || tokens.isName(index) && tokens.is(index + 1, ":") && !(inRecord && tokens.is(index - 1, "{", ","));
    }

    private boolean isLikely(int index, boolean inBraces) {
        if (inBraces) {
            return tokens.isLower(index) && !tokens.is(index + 1, ":=") && startsEquation(index);
        }
        if (tokens.is(index - 1, ";")) {
            return !tokens.is(index, "|", "in", "then", "else", "}", ")", "]");
        }
        return tokens.isName(index) && !tokens.is(index - 1, "let", "|", "of", "%generate") && startsEquation(index);
    }

    /** Patterns up to a {@code :=} on the same line, or up to a guard. */
    private boolean startsEquation(int name) {
        int i = name + 1;
        while (i < tokens.size()
                && !tokens.startsLine(i)
                && (tokens.isName(i)
                        || tokens.isLiteral(i)
                        || tokens.is(i, "(", ")", "[", "]", "@", "true", "false", "True", "False")
                        || tokens.is(i, "-") && tokens.is(i - 1, "("))) {
            i++;
        }
        return tokens.is(i, ":=", "=") || tokens.is(i, "|") && !tokens.is(i + 1, "|");
    }
}
