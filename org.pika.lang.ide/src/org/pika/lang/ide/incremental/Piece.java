package org.pika.lang.ide.incremental;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.text.LineBreaks;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.TokenDeclaration;

/**
 * One declaration, as far as its tokens tell.
 *
 * @param isPlain whether it starts at the margin and goes on indented, so that it parses alike in a broken file
 */
record Piece(Spelling spelling, Role role, Span span, List<SourceToken> tokens, boolean isPlain) {
    /** What stays the same while a declaration only moves. */
    record Spelling(Path file, String text) {}

    enum Role {
        SIGNATURE,
        EQUATION,
        TEST,
        EXPORT,
        /** An import, a type or a layout, on which any function may depend. */
        CONTEXT
    }

    static Piece of(Path file, String text, TokenDeclaration declaration) {
        List<SourceToken> tokens = declaration.tokens();
        Span span = declaration.span();
        boolean isPlain = LineBreaks.startsLine(text, span.offset())
                && tokens.stream()
                        .skip(1)
                        .noneMatch(token ->
                                LineBreaks.startsLine(text, token.span().offset()) && !token.is("}"));
        return new Piece(new Spelling(file, span.in(text)), roleOf(declaration), span, tokens, isPlain);
    }

    private static Role roleOf(TokenDeclaration declaration) {
        SourceToken head = declaration.head();
        // After a mistake, the parser may find a further signature or layout where there is a colon.
        if (declaration.tokens().stream().skip(2).anyMatch(token -> token.is(":"))) {
            return Role.CONTEXT;
        } else if (head.kind() == SourceToken.Kind.DIRECTIVE) {
            return head.is("%test") ? Role.TEST : Role.EXPORT;
        } else if (head.kind() == SourceToken.Kind.LOWER) {
            return declaration.statesType() ? Role.SIGNATURE : Role.EQUATION;
        }
        return Role.CONTEXT;
    }

    /** The function that it belongs to. What belongs to none stands for itself. */
    String owner() {
        return role == Role.SIGNATURE || role == Role.EQUATION ? tokens.get(0).text() : spelling.text();
    }

    boolean isBody() {
        return role == Role.EQUATION || role == Role.TEST;
    }

    /** Its words without their qualifiers, among which are all the functions that it names. */
    Stream<String> words() {
        return tokens.stream()
                .filter(token -> token.isName() || token.kind() == SourceToken.Kind.KEYWORD)
                .map(token -> token.text().substring(token.text().lastIndexOf('.') + 1));
    }

    /** A small letter in a signature starts a type variable, or else a mode in its brackets. */
    boolean isGenericSignature() {
        return role == Role.SIGNATURE
                && IntStream.range(1, tokens.size())
                        .anyMatch(index -> tokens.get(index).kind() == SourceToken.Kind.LOWER
                                && !tokens.get(index - 1).is("["));
    }
}
