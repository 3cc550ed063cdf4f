package org.pika.lang.front.parser;

import org.antlr.runtime.EarlyExitException;
import org.antlr.runtime.MismatchedSetException;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.pika.lang.parser.antlr.internal.InternalPikaParser;

/** What the parser needed where it stopped, in Pika's terms, and the grammar rule that it was in. */
record ExpectedSyntax(String what, String rule) {
    static final String EXPRESSION = "an expression";
    static final String TYPE = "a type";
    static final String PATTERN = "a pattern";
    static final String DECLARATION = "a declaration";
    static final String LOWER_NAME = "a name in lower case";
    static final String UPPER_NAME = "a name that starts with a capital";
    static final String LAYOUT_PART = "a cell such as `x :-> field`, a field's layout, or `emp`";

    static ExpectedSyntax of(RecognitionException cause, String rule) {
        if (cause instanceof MismatchedTokenException mismatch && !(cause instanceof MismatchedSetException)) {
            return new ExpectedSyntax(token(mismatch.expecting), rule);
        }
        boolean lambda = cause instanceof EarlyExitException && rule.equals("Signed");
        return new ExpectedSyntax(lambda ? LOWER_NAME : choice(rule), rule);
    }

    static ExpectedSyntax symbol(String text, String rule) {
        return new ExpectedSyntax("`" + text + "`", rule);
    }

    /** A rule's choice may fail in the middle of it; the token before the mistake then says what was needed. */
    ExpectedSyntax after(VisibleTokens tokens, int start, int found) {
        int last = found - 1;
        if (found == start) {
            return this;
        }
        if (tokens.is(last, ";")) {
            return new ExpectedSyntax(rule.equals("Signed") ? PATTERN : DECLARATION, rule);
        }
        if (what.equals(EXPRESSION) && tokens.endsOperand(last) && !rule.equals("Atom") && !rule.equals("Inversion")) {
            return OpenConstructs.closer(tokens, start, found);
        }
        if (what.equals(PATTERN) && tokens.endsOperand(last)) {
            return OpenConstructs.afterPattern(tokens, start, found);
        }
        if (what.equals(LAYOUT_PART) && tokens.isLower(last)) {
            return symbol(":->", rule);
        }
        return rule.equals("GenerateDirective") && tokens.isLower(last) ? symbol("[", rule) : this;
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
            case InternalPikaParser.RULE_STRING -> "a name in double quotes";
            default -> InternalPikaParser.tokenNames[type].replace('\'', '`');
        };
    }

    private static String choice(String rule) {
        return switch (rule) {
            case "Model", "Declaration", "TypeDeclaration" -> DECLARATION;
            case "TypeSyntax", "AppliedType", "TypeAtom", "SimpleType", "GroupedTypes" -> TYPE;
            case "PatternSyntax",
                    "MatchingPattern",
                    "PatternAtom",
                    "MatchingAtom",
                    "SimplePattern",
                    "GroupedPatterns",
                    "Arm",
                    "Binding" -> PATTERN;
            case "LayoutPart", "LayoutEquation" -> LAYOUT_PART;
            case "Cell" -> "a field, a layout parameter or a number";
            case "LayoutDeclaration" -> "`[`, `shared` or `packed`";
            case "Equation" -> "`:=`";
            case "GenerateDirective" -> "the name of a function";
            default -> EXPRESSION;
        };
    }
}
