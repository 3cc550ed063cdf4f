package org.pika.lang.front.parser;

import static org.pika.lang.parser.antlr.internal.InternalPikaParser.RULE_ANY_OTHER;
import static org.pika.lang.parser.antlr.internal.InternalPikaParser.RULE_CHARACTER;
import static org.pika.lang.parser.antlr.internal.InternalPikaParser.RULE_FLOAT;
import static org.pika.lang.parser.antlr.internal.InternalPikaParser.RULE_LOWER;
import static org.pika.lang.parser.antlr.internal.InternalPikaParser.RULE_NUMBER;
import static org.pika.lang.parser.antlr.internal.InternalPikaParser.RULE_STRING;
import static org.pika.lang.parser.antlr.internal.InternalPikaParser.RULE_UPPER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.TokenStream;
import org.pika.lang.core.Position;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.lang.source.SourceText;

/** The tokens of a file without spaces and comments, for looking around a mistake. Past either end, they are blank. */
final class VisibleTokens {
    private final SourceText source;
    private final List<CommonToken> visible = new ArrayList<>();
    private final int[] streamIndices;

    VisibleTokens(TokenStream stream, SourceText source) {
        this.source = source;
        for (int i = 0; i < stream.size(); i++) {
            if (!PikaLexer.isHidden(stream.get(i))) {
                visible.add((CommonToken) stream.get(i));
            }
        }
        streamIndices = visible.stream().mapToInt(CommonToken::getTokenIndex).toArray();
    }

    int size() {
        return visible.size();
    }

    /** The first token at or after an index of the parser's stream, which counts hidden tokens too. */
    int fromStream(int streamIndex) {
        int found = Arrays.binarySearch(streamIndices, streamIndex);
        return found >= 0 ? found : -found - 1;
    }

    int toStream(int index) {
        return index < size() ? streamIndices[index] : Integer.MAX_VALUE;
    }

    String text(int index) {
        return exists(index) ? visible.get(index).getText() : "";
    }

    /** With what stands between them. */
    String text(int first, int last) {
        return source.textAt(span(first, last));
    }

    boolean is(int index, String... texts) {
        return Arrays.asList(texts).contains(text(index));
    }

    boolean isLower(int index) {
        return type(index) == RULE_LOWER;
    }

    boolean isUpper(int index) {
        return type(index) == RULE_UPPER;
    }

    boolean isName(int index) {
        return isLower(index) || isUpper(index);
    }

    boolean isNumber(int index) {
        return type(index) == RULE_NUMBER;
    }

    boolean isFloat(int index) {
        return type(index) == RULE_FLOAT;
    }

    boolean isLiteral(int index) {
        return List.of(RULE_NUMBER, RULE_FLOAT, RULE_CHARACTER, RULE_STRING).contains(type(index));
    }

    boolean isStray(int index) {
        return type(index) == RULE_ANY_OTHER;
    }

    boolean isReservedWord(int index) {
        return exists(index)
                && !isName(index)
                && !isStray(index)
                && Character.isLetter(text(index).charAt(0));
    }

    boolean endsOperand(int index) {
        return isName(index)
                || isLiteral(index)
                || is(index, ")", "]", "}", "true", "false", "True", "False", "otherwise");
    }

    boolean startsLine(int index) {
        return index == 0 || position(index - 1).line() < position(index).line();
    }

    /** Whether a token follows the one before it with no space. */
    boolean isAttached(int index) {
        return index > 0 && exists(index) && end(index - 1) == position(index).offset();
    }

    Position position(int index) {
        return span(index, index);
    }

    Position span(int first, int last) {
        int offset = exists(first) ? visible.get(first).getStartIndex() : end(size() - 1);
        return source.position(offset, Math.max(0, end(last) - offset));
    }

    /** The empty place just behind a token. */
    Position after(int index) {
        return source.position(end(index), 0);
    }

    /** The problem with a name that is joined to a number before it. */
    Optional<Problem> malformedNumber(int index) {
        return isName(index) ? SyntaxProblem.MalformedNumber.ending(source, position(index)) : Optional.empty();
    }

    int codePointAt(int index) {
        return source.text().codePointAt(position(index).offset());
    }

    private int end(int index) {
        return exists(index) ? visible.get(index).getStopIndex() + 1 : 0;
    }

    private int type(int index) {
        return exists(index) ? visible.get(index).getType() : -1;
    }

    private boolean exists(int index) {
        return index >= 0 && index < size();
    }
}
