package org.pika.lang.ide.text;

import java.util.List;
import org.pika.lang.ide.api.Span;

/**
 * A text with its equations and directives blanked out. Signatures are complete, so the scope and the types of one
 * declaration need no other's body, and parsing the rest takes a fraction of the time. Offsets and lines stay.
 */
public final class Skeleton {
    private Skeleton() {}

    public static String of(String text) {
        return around(-1, text, SourceTokens.of(text));
    }

    /** Keeps the declaration that is being written at an offset. */
    public static String around(int offset, String text, List<SourceToken> tokens) {
        char[] letters = text.toCharArray();
        List<TokenDeclaration> declarations = TokenDeclaration.split(text, tokens);
        for (int index = 0; index < declarations.size(); index++) {
            TokenDeclaration declaration = declarations.get(index);
            Span span = declaration.span();
            int next = index + 1 < declarations.size()
                    ? declarations.get(index + 1).span().offset()
                    : text.length();
            boolean isBody = declaration.isEquation() || declaration.head().kind() == SourceToken.Kind.DIRECTIVE;
            if (isBody && !Span.between(span.offset(), next).touches(offset)) {
                // A comment left behind on its line would pass for that of the next declaration.
                blank(letters, span.offset(), LineBreaks.afterTrailingComments(text, tokens, span.end()));
            }
        }
        return new String(letters);
    }

    public static String without(List<Span> spans, String text) {
        char[] letters = text.toCharArray();
        spans.forEach(span -> blank(letters, span.offset(), span.end()));
        return new String(letters);
    }

    private static void blank(char[] letters, int start, int end) {
        for (int index = start; index < end; index++) {
            if (letters[index] != '\n' && letters[index] != '\r') {
                letters[index] = ' ';
            }
        }
    }
}
