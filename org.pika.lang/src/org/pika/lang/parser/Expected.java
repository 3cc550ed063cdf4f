package org.pika.lang.parser;

import org.antlr.runtime.EarlyExitException;
import org.antlr.runtime.MismatchedSetException;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.pika.lang.parser.antlr.internal.InternalPikaParser;

/** What the parser needed where it stopped, in Pika's terms, and the grammar rule that it was in. */
record Expected(String what, String rule) {
    static final String EXPRESSION = "an expression";
    static final String TYPE = "a type";
    static final String PATTERN = "a pattern";
    static final String DECLARATION = "a declaration";
    static final String LOWER_NAME = "a name in lower case";
    static final String UPPER_NAME = "a name that starts with a capital";
    static final String LAYOUT_PART = "a cell such as `x :-> field`, a field's layout, or `emp`";

    static Expected of(RecognitionException cause, String rule) {
        if (cause instanceof MismatchedTokenException mismatch && !(cause instanceof MismatchedSetException)) {
            return new Expected(token(mismatch.expecting), rule);
        }
        boolean lambda = cause instanceof EarlyExitException && rule.equals("Signed");
        return new Expected(lambda ? LOWER_NAME : choice(rule), rule);
    }

    boolean is(String symbol) {
        return what.equals("`" + symbol + "`");
    }

    private static String token(int type) {
        return switch (type) {
            case Token.EOF -> "the end of the expression";
            case InternalPikaParser.RULE_LOWER -> LOWER_NAME;
            case InternalPikaParser.RULE_UPPER -> UPPER_NAME;
            case InternalPikaParser.RULE_NUMBER -> "a number";
            case InternalPikaParser.RULE_STRING -> "a file name in double quotes";
            default -> InternalPikaParser.tokenNames[type].replace('\'', '`');
        };
    }

    private static String choice(String rule) {
        return switch (rule) {
            case "Model", "Declaration", "TypeDeclaration" -> DECLARATION;
            case "TypeSyntax", "TypeAtom" -> TYPE;
            case "PatternSyntax", "PatternAtom", "SimplePattern" -> PATTERN;
            case "LayoutPart", "LayoutEquation" -> LAYOUT_PART;
            case "Cell" -> "a field, a layout parameter or a number";
            case "Equation" -> "`:=`";
            case "GenerateDirective" -> "the name of a function";
            default -> EXPRESSION;
        };
    }
}
