package org.pika.lang.front.parser;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.runtime.ANTLRStringStream;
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
    private static final Set<String> UNRESERVED = Set.of("type", "as", "arena", "extern", "readonly");

    private static final Pattern NUMBER = Pattern.compile("(?!.*__)(0x[0-9a-fA-F_]+|[0-9_]+)(?<!_)");

    private static final Pattern TYPE_HEAD = Pattern.compile("\\h+[A-Z][\\w']*(\\h+[a-z][\\w']*)*\\h*:=");
    private static final int LONGEST_TYPE_HEAD = 200;

    private final TokenContext context = new TokenContext();

    /** Whether the file has a signature for {@code type}; null until that matters. */
    private Boolean typeIsFunction;

    private boolean afterHidden;

    @Override
    public Token nextToken() {
        Token token = super.nextToken();
        afterHidden = isHidden(token);
        if (!afterHidden) {
            if (token.getType() != Token.EOF && UNRESERVED.contains(token.getText()) && !isKeywordHere(token)) {
                token.setType(RULE_LOWER);
            }
            context.pass(token);
        }
        return token;
    }

    /** Whether a word is reserved. */
    public static boolean isKeyword(String word) {
        return keyword(word) >= 0 && !UNRESERVED.contains(word);
    }

    private boolean isKeywordHere(Token word) {
        if (!word.getText().equals("type")) {
            return context.expects(word.getText());
        }
        return (context.expects("type") || startsTypeNameAfterSlip(word)) && !typeIsFunction();
    }

    /** A missing {@code ;} or brace must not turn the {@code type} declarations after it into equations. */
    private boolean startsTypeNameAfterSlip(Token word) {
        if (word.getCharPositionInLine() != 0 || !context.isUnfitForTypeName() || input.index() == input.size()) {
            return false;
        }
        int end = Math.min(input.size(), input.index() + LONGEST_TYPE_HEAD);
        return TYPE_HEAD.matcher(input.substring(input.index(), end - 1)).lookingAt();
    }

    private boolean typeIsFunction() {
        if (typeIsFunction == null) {
            PikaLexer scout = new PikaLexer();
            scout.setCharStream(new ANTLRStringStream(input.substring(0, input.size() - 1)));
            scout.typeIsFunction = true;
            Token token;
            do {
                token = scout.nextToken();
            } while (token.getType() != Token.EOF && !scout.context.isInSignatureOfType());
            typeIsFunction = token.getType() != Token.EOF;
        }
        return typeIsFunction;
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
            quoted('"', RULE_STRING);
        } else if (first == '\'') {
            quoted('\'', RULE_CHARACTER);
        } else if (first == '[') {
            take(1, context.followsLoweredForm() && !startsMode() ? RULE_BRACKET_AFTER_LAYOUT : keyword("["));
        } else if (first == '.') {
            dot();
        } else if (first >= 'A' && first <= 'Z') {
            qualifiedOrCapital();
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
        if (context.follows("of") && Character.isDigit(input.LA(3))) {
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
        boolean whole = digits == length || NUMBER.matcher(word).matches();
        if (whole && !word.startsWith("0x") && input.LA(length + 1) == '.' && isDigit(input.LA(length + 2))) {
            take(withExponent(withDigits(length + 1)), RULE_FLOAT);
        } else {
            take(whole ? length : digits, RULE_NUMBER);
        }
    }

    private int withExponent(int length) {
        int signed = input.LA(length + 2) == '+' || input.LA(length + 2) == '-' ? length + 2 : length + 1;
        boolean present = (input.LA(length + 1) == 'e' || input.LA(length + 1) == 'E') && isDigit(input.LA(signed + 1));
        return present ? withDigits(signed) : length;
    }

    private int withDigits(int start) {
        int length = start;
        while (isDigit(input.LA(length + 1)) || input.LA(length + 1) == '_' && isDigit(input.LA(length + 2))) {
            length++;
        }
        return length;
    }

    /** A dot that selects has no space around it, so {@code f . g} is not taken for {@code f.g}. */
    private void dot() {
        if ("&|^".indexOf(input.LA(2)) >= 0 && input.LA(3) == '.') {
            take(3, keyword(input.substring(input.index(), input.index() + 2)));
        } else {
            boolean selects = !afterHidden && isNameStart(input.LA(2));
            take(1, selects || context.isInLambdaHead() ? keyword(".") : RULE_ANY_OTHER);
        }
    }

    private void qualifiedOrCapital() throws RecognitionException {
        int qualifier = withName(0);
        int first = input.LA(qualifier + 2);
        boolean capital = first >= 'A' && first <= 'Z';
        if (input.LA(qualifier + 1) == '.' && isNameStart(first) && (capital || !context.isInLambdaHead())) {
            take(withName(qualifier + 1), capital ? RULE_UPPER : RULE_LOWER);
        } else {
            super.mTokens();
        }
    }

    private int withName(int start) {
        int length = start;
        while (input.LA(length + 1) < 128 && isNamePart(input.LA(length + 1))) {
            length++;
        }
        return length;
    }

    private boolean startsMode() {
        PikaLexer scout = new PikaLexer();
        int end = 2;
        while (input.LA(end) != CharStream.EOF && input.LA(end) != ']') {
            end++;
        }
        scout.setCharStream(new ANTLRStringStream(input.substring(input.index() + 1, input.index() + end - 2)));
        return Set.of("readonly", "mutable").contains(scout.nextVisible())
                && scout.nextVisible().isEmpty();
    }

    private String nextVisible() {
        Token token = nextToken();
        while (isHidden(token)) {
            token = nextToken();
        }
        return token.getType() == Token.EOF ? "" : token.getText();
    }

    private void quoted(char quote, int type) {
        boolean escapes = !context.follows("import");
        int last = 2;
        while (!endsLine(input.LA(last)) && input.LA(last) != quote) {
            last += escapes && input.LA(last) == '\\' && !endsLine(input.LA(last + 1)) ? 2 : 1;
        }
        boolean closed = input.LA(last) == quote;
        take(closed ? last : quote == '"' ? last - 1 : 1, closed ? type : RULE_ANY_OTHER);
    }

    private static boolean endsLine(int character) {
        return character == CharStream.EOF || character == '\r' || character == '\n';
    }

    private static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    private static boolean isNameStart(int character) {
        return character < 128 && Character.isLetter(character) || character == '_';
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
