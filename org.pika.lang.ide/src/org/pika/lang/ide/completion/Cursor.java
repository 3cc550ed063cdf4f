package org.pika.lang.ide.completion;

import java.util.ArrayList;
import java.util.List;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.text.LineBreaks;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.synth.ssl.ScalarKind;

/**
 * The word that is being typed, and the tokens of its declaration on either side.
 *
 * @param typed the part of the word that is left of the cursor
 */
record Cursor(String text, Span typed, List<SourceToken> before, List<SourceToken> after) {
    private static final SourceToken NOTHING = new SourceToken(SourceToken.Kind.INVALID, new Span(0, 0), "");

    static Cursor at(String text, List<SourceToken> tokens, int offset) {
        int start = offset;
        while (start > 0 && isWordPart(text.charAt(start - 1))) {
            start--;
        }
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

    private static List<SourceToken> declarationSoFar(String text, List<SourceToken> code, int end) {
        List<SourceToken> current = new ArrayList<>();
        int braces = 0;
        for (SourceToken token : code) {
            if (token.span().end() > end) {
                break;
            }
            boolean guardGoesOn = token.is("|");
            if (!guardGoesOn && isOver(current, braces, text, token.span().offset())
                    || token.kind() == SourceToken.Kind.DIRECTIVE
                    || token.is("data", "import")) {
                current.clear();
                braces = 0;
            }
            braces += token.is("{") ? 1 : token.is("}") ? -1 : 0;
            current.add(token);
        }
        return isOver(current, braces, text, end) ? List.of() : List.copyOf(current);
    }

    /** A declaration ends at its semicolon. Where that is optional or forgotten, the left margin tells. */
    private static boolean isOver(List<SourceToken> declaration, int braces, String text, int next) {
        if (declaration.isEmpty()) {
            return false;
        }
        SourceToken last = declaration.get(declaration.size() - 1);
        if (last.is(";")) {
            return braces <= 0;
        }
        boolean couldEnd = last.isName()
                || last.kind() == SourceToken.Kind.NUMBER
                || last.is(")", "]", "}")
                || last.is(ScalarKind.pikaNames());
        boolean nameFollows = next == text.length() || !"|&+*/<>=:(){}[],;".contains(text.substring(next, next + 1));
        return couldEnd && nameFollows && LineBreaks.startsLine(text, next) && !continuesWithKeyword(text, next);
    }

    private static boolean continuesWithKeyword(String text, int offset) {
        return List.of("in ", "then ", "else ", "of ").stream().anyMatch(word -> text.startsWith(word, offset));
    }

    private static boolean isWordPart(char letter) {
        return letter < 128 && Character.isLetterOrDigit(letter) || letter == '_' || letter == '\'';
    }
}
