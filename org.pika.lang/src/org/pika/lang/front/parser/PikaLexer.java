package org.pika.lang.front.parser;

import java.util.List;
import java.util.regex.Pattern;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.pika.lang.parser.antlr.internal.InternalPikaLexer;
import org.pika.lang.parser.antlr.internal.InternalPikaParser;

/**
 * The generated lexer commits to the longest token that it has seen the start of, and fails on {@code x>-1} or
 * {@code n%two}. This one decides those spellings first, and never fails: what it cannot read is {@code ANY_OTHER}.
 */
public class PikaLexer extends InternalPikaLexer {
    private static final List<String> TOKEN_NAMES = List.of(InternalPikaParser.tokenNames);
    private static final int OF = keyword("of");

    private static final Pattern NUMBER = Pattern.compile("(?!.*__)(0x[0-9a-fA-F_]+|[0-9_]+)(?<!_)");

    private boolean afterOf;

    @Override
    public Token nextToken() {
        Token token = super.nextToken();
        if (!isHidden(token)) {
            afterOf = token.getType() == OF;
        }
        return token;
    }

    /** Whether a word is reserved. */
    public static boolean isKeyword(String word) {
        return keyword(word) >= 0;
    }

    static boolean isHidden(Token token) {
        int type = token.getType();
        return type == RULE_WS || type == RULE_SL_COMMENT || type == RULE_ML_COMMENT;
    }

    @Override
    public void mTokens() throws RecognitionException {
        int first = input.LA(1);
        if (first == '%' && !startsDirective()) {
            take(1, keyword("%"));
        } else if ((first == '>' || first == ':') && input.LA(2) == '-' && input.LA(3) != '>') {
            take(1, keyword(Character.toString(first)));
        } else if (first == '{' && input.LA(2) == '-') {
            braceOrComment();
        } else if (first == '"') {
            string();
        } else if (first >= '0' && first <= '9') {
            number();
        } else {
            super.mTokens();
        }
    }

    /** In {@code n%test} and {@code n %tested}, the sign is an operator. */
    private boolean startsDirective() {
        boolean attached = input.index() > 0 && (isNamePart(input.LA(-1)) || input.LA(-1) == ')');
        return !attached && (startsWord("%generate") || startsWord("%test"));
    }

    private boolean startsWord(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (input.LA(i + 1) != word.charAt(i)) {
                return false;
            }
        }
        return !isNamePart(input.LA(word.length() + 1));
    }

    /** The first arm of a {@code case} may be a negative number. */
    private void braceOrComment() {
        if (afterOf && Character.isDigit(input.LA(3))) {
            take(1, keyword("{"));
            return;
        }
        int last = 3;
        while (input.LA(last) != CharStream.EOF && !(input.LA(last) == '-' && input.LA(last + 1) == '}')) {
            last++;
        }
        boolean closed = input.LA(last) != CharStream.EOF;
        take(closed ? last + 1 : last - 1, closed ? RULE_ML_COMMENT : RULE_ANY_OTHER);
    }

    /** A word that is not a number as a whole is its leading digits and then a name: {@code f 0xs} is {@code f 0 xs}. */
    private void number() {
        int length = 1;
        while (isNamePart(input.LA(length + 1))) {
            length++;
        }
        String word = input.substring(input.index(), input.index() + length - 1);
        int digits = (int) word.chars()
                .takeWhile(character -> character >= '0' && character <= '9')
                .count();
        take(digits == length || NUMBER.matcher(word).matches() ? length : digits, RULE_NUMBER);
    }

    private void string() {
        int last = 2;
        while (input.LA(last) != CharStream.EOF && "\"\r\n".indexOf(input.LA(last)) < 0) {
            last++;
        }
        boolean closed = input.LA(last) == '"';
        take(closed ? last : last - 1, closed ? RULE_STRING : RULE_ANY_OTHER);
    }

    private void take(int characters, int type) {
        for (int i = 0; i < characters; i++) {
            input.consume();
        }
        state.type = type;
    }

    private static boolean isNamePart(int character) {
        return Character.isLetterOrDigit(character) || character == '_' || character == '\'';
    }

    private static int keyword(String text) {
        return TOKEN_NAMES.indexOf("'" + text + "'");
    }
}
