package org.pika.lang.front.parser;

import java.util.Set;
import org.antlr.runtime.Token;
import org.pika.lang.parser.antlr.internal.InternalPikaLexer;

/** What the lexer remembers of the visible tokens before the next one, to read the spellings that depend on them. */
final class TokenContext {
    private static final int NONE = -1;
    private static final Set<String> BEFORE_HEAD = Set.of(";", "{", "}", "|", "let", "in", "%test", "%generate");

    private String last = ";";
    private String beforeLast = ";";
    private int braces;
    private int parentheses;
    private int brackets;
    private boolean inLambdaHead;
    private boolean inLayoutHead;

    /** A directive needs no {@code ;}, so a declaration may start right after it. */
    private boolean inDirective;

    /** The parentheses that were open at the {@code lower} whose layout is being read. */
    private int loweredFormDepth = NONE;

    private boolean inData;

    /** Whether a {@code :=} may follow a pattern or an expression here, as it does that of a guard. */
    private boolean awaitsDefinition = true;

    private boolean afterLoweredForm;
    private boolean afterLeadingType;
    private boolean inSignatureOfType;

    boolean follows(String text) {
        return last.equals(text);
    }

    boolean followsLoweredForm() {
        return afterLoweredForm;
    }

    boolean isInLambdaHead() {
        return inLambdaHead;
    }

    /** Whether the last two tokens are the {@code type :} of a signature. */
    boolean isInSignatureOfType() {
        return inSignatureOfType;
    }

    /** Whether a {@code type T :=} that came next could not be a part of a sound declaration before it. */
    boolean isUnfitForTypeName() {
        return follows(";") || inData || !awaitsDefinition;
    }

    /** Whether an unreserved word is a keyword if it comes next. */
    boolean expects(String word) {
        return switch (word) {
            case "type" -> startsDeclaration();
            case "as" -> beforeLast.equals("import");
            case "arena" -> beforeLast.equals("layout") && follows("packed");
            case "extern" -> inLayoutHead && follows("]");
            default -> inLayoutHead && beforeLast.equals("]") && follows("extern");
        };
    }

    void pass(Token token) {
        String text = token.getType() == Token.EOF ? "" : token.getText();
        boolean starts = startsDeclaration();
        inSignatureOfType = afterLeadingType && text.equals(":");
        afterLeadingType = starts && text.equals("type");
        if (starts && (token.getType() == InternalPikaLexer.RULE_LOWER || text.equals("type"))) {
            inDirective = false;
        }
        inData = text.equals("data") || inData && !text.equals(";") && !text.startsWith("%");
        awaitsDefinition = BEFORE_HEAD.contains(text) || awaitsDefinition && !text.equals(":=") && !text.equals(":");
        if (text.equals("type") && token.getType() != InternalPikaLexer.RULE_LOWER) {
            braces = 0;
            parentheses = 0;
        }
        switch (text) {
            case "{" -> braces++;
            case "}" -> braces = Math.max(0, braces - 1);
            case "[" -> brackets++;
            case "]" -> brackets = Math.max(0, brackets - 1);
            case "(" -> parentheses++;
            case ")" -> parentheses = Math.max(0, parentheses - 1);
            case "\\" -> inLambdaHead = true;
            case "->", "." -> inLambdaHead = false;
            case "layout" -> inLayoutHead = true;
            case ":", ":->" -> inDirective = false;
            case "%generate", "%test", "data", "import" -> {
                endPhrase();
                braces = 0;
                parentheses = 0;
                inDirective = text.equals("%generate");
            }
            case ";" -> endPhrase();
            default -> {}
        }
        afterLoweredForm = loweredFormDepth == parentheses && !text.equals("Ptr");
        loweredFormDepth = text.equals("lower") ? parentheses : afterLoweredForm ? NONE : loweredFormDepth;
        beforeLast = last;
        last = text;
    }

    private boolean startsDeclaration() {
        if (inDirective) {
            return parentheses == 0 && brackets == 0 && !follows("%generate") && !follows(":=");
        }
        return follows(";") && braces == 0;
    }

    private void endPhrase() {
        inLambdaHead = false;
        inLayoutHead = false;
        inDirective = false;
        brackets = 0;
        loweredFormDepth = NONE;
    }
}
