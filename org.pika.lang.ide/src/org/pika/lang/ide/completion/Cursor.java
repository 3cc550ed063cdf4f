package org.pika.lang.ide.completion;

import com.google.common.collect.Iterables;
import java.util.List;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.text.LineBreaks;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.ide.text.TokenDeclaration;

/**
 * The word that is being typed, and the tokens of its declaration on either side.
 *
 * @param typed the part of the word that is left of the cursor, with its qualifier
 */
record Cursor(String text, Span typed, List<SourceToken> before, List<SourceToken> after) {
    private static final SourceToken NOTHING = new SourceToken(SourceToken.Kind.INVALID, new Span(0, 0), "");

    static Cursor at(String text, List<SourceToken> tokens, int offset) {
        int start = offset;
        while (start > 0 && isWordPart(text.charAt(start - 1))) {
            start--;
        }
        start = withQualifier(text, start);
        List<SourceToken> code =
                tokens.stream().filter(token -> !token.isComment()).toList();
        if (start > 0
                && text.charAt(start - 1) == '%'
                && declarationSoFar(text, code, start - 1).isEmpty()) {
            start--;
        }
        List<SourceToken> after = SourceTokens.from(code, offset).stream()
                .takeWhile(token -> !token.is(";")
                        && !LineBreaks.startsLine(text, token.span().offset()))
                .toList();
        return new Cursor(text, Span.between(start, offset), declarationSoFar(text, code, start), after);
    }

    /** The token that is so many places before the word, from 1; if there is none, one that equals nothing. */
    SourceToken previous(int distance) {
        return token(before.size() - distance);
    }

    SourceToken token(int index) {
        return index >= 0 && index < before.size() ? before.get(index) : NOTHING;
    }

    /** The index of the first of the tokens before that has this spelling, or -1. */
    int indexOf(String spelling) {
        return before.stream().map(SourceToken::text).toList().indexOf(spelling);
    }

    int lastIndexOf(String spelling) {
        return before.stream().map(SourceToken::text).toList().lastIndexOf(spelling);
    }

    /** Where the word ends that the cursor is in. */
    int endOfWord() {
        int end = typed.end();
        while (typed.length() > 0 && end < text.length() && isWordPart(text.charAt(end))) {
            end++;
        }
        return end;
    }

    /** Whether a comment, a string or a character is being written at an offset. */
    static boolean isInProse(List<SourceToken> tokens, int offset) {
        return tokens.stream()
                .anyMatch(token -> token.span().offset() < offset
                        && offset <= token.span().end()
                        && (token.isComment() || token.kind() == SourceToken.Kind.STRING)
                        && (offset < token.span().end() || !isClosed(token.text())));
    }

    private static boolean isClosed(String prose) {
        return prose.startsWith("{-")
                ? prose.endsWith("-}")
                : !prose.startsWith("--") && prose.length() > 1 && prose.endsWith(prose.substring(0, 1));
    }

    private static int withQualifier(String text, int name) {
        if (!text.startsWith(".", name - 1)) {
            return name;
        }
        int start = name - 1;
        while (start > 0 && isWordPart(text.charAt(start - 1))) {
            start--;
        }
        return Character.isUpperCase(text.charAt(start)) ? start : name;
    }

    private static List<SourceToken> declarationSoFar(String text, List<SourceToken> code, int end) {
        List<TokenDeclaration> all = TokenDeclaration.split(
                text,
                code.stream().takeWhile(token -> token.span().end() <= end).toList());
        return all.isEmpty() || Iterables.getLast(all).isOverAt(end, text)
                ? List.of()
                : Iterables.getLast(all).tokens();
    }

    private static boolean isWordPart(char letter) {
        return letter < 128 && Character.isLetterOrDigit(letter) || letter == '_' || letter == '\'';
    }
}
