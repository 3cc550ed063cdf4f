package org.pika.lang.front.parser;

import java.util.List;
import java.util.Optional;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.ScalarKind;

/**
 * Recognises whole constructs of Haskell and ML. The parser stops somewhere inside one, where advice on a single token
 * would mislead. Their keywords are names in Pika, so each counts only with the rest of its construct.
 */
record ForeignConstructs(VisibleTokens tokens, int start, int found, int limit, ExpectedSyntax expected) {
    private static final String[] COMPARISONS = Operator.spellings(Operator::isComparison);
    private static final String[] ARITHMETIC = Operator.spellings(row -> !row.isComparison() && !row.isConnective());

    Optional<Problem> recognise() {
        return comment()
                .or(this::keyword)
                .or(this::annotation)
                .or(this::section)
                .or(this::orPattern)
                .or(this::ampersand);
    }

    private Optional<Problem> comment() {
        int open = tokens.is(found, "(") ? found : found - 1;
        if (open < start || !tokens.is(open, "(") || !tokens.is(open + 1, "*", "**") || !tokens.isAttached(open + 1)) {
            return Optional.empty();
        }
        int close = open + 2;
        for (int depth = 1; close < tokens.size(); close++) {
            depth += tokens.is(close, "(") ? 1 : tokens.is(close, ")") ? -1 : 0;
            if (depth == 0) {
                break;
            }
        }
        return close > open + 2 && tokens.is(close - 1, "*", "**")
                ? problem(
                        open,
                        open + 1,
                        "`(* ... *)` comments",
                        "a comment starts with `--`, or stands between `{-` and `-}`")
                : Optional.empty();
    }

    private Optional<Problem> keyword() {
        int head = found - 1;
        while (head > start && !tokens.is(head, "where", "fun", "fn", "function") && isInPattern(head)) {
            head--;
        }
        if (isUnbound(head, "where") && (tokens.is(found, ":=", "=", ":", "|", "{") || head == found - 1)) {
            return Optional.of(SyntaxProblem.ForeignSyntax.where(tokens.position(head)));
        }
        if (isUnbound(head, "fun", "fn") && head > start && tokens.is(found, "->", "=")) {
            return problem(head, head, "`" + tokens.text(head) + "`", "a lambda is written `\\x -> x + 1`");
        }
        int with = last(found, "with");
        int match = with >= 0 || tokens.is(found, "{") || tokens.is(found - 1, "{") ? last(found, "match") : -1;
        int keyword = match > start ? match : head;
        return keyword > start
                        && isUnbound(keyword, "match", "function")
                        && (match > start || tokens.is(found, "|", "->"))
                ? problem(
                        keyword,
                        keyword,
                        "`" + tokens.text(keyword) + "`",
                        "write `case value of { pattern := result; ... }`")
                : Optional.empty();
    }

    private Optional<Problem> annotation() {
        int colon = tokens.is(found, "(") && tokens.isLower(found + 1) ? found + 2 : found;
        int type = tokens.is(colon + 1, ":") ? colon + 2 : colon + 1;
        boolean typed = tokens.is(type, ScalarKind.pikaNames())
                || tokens.is(type, "Ptr")
                || tokens.isUpper(type) && !tokens.is(type, "Nil", "Cons");
        boolean inside = colon > found || expected.is(")") || expected.is(":=") || tokens.is(colon - 2, "\\");
        return tokens.is(colon, ":") && typed && inside && colon < limit && tokens.isLower(start)
                ? problem(
                        colon,
                        type - 1,
                        "type annotations",
                        "leave it out: only a signature states types, as in `f : Int -> Int;`, and the rest are inferred")
                : Optional.empty();
    }

    private Optional<Problem> section() {
        int operator = tokens.is(found, ")") ? found - 1 : found;
        boolean binary = tokens.is(operator, Operator.spellings(row -> true));
        if (!binary
                || !expected.what().equals(ExpectedSyntax.EXPRESSION)
                || !tokens.is(operator - 1, "(") && !tokens.is(operator - 2, "(")) {
            return Optional.empty();
        }
        boolean left = !tokens.is(operator - 1, "(");
        if (left && operator == found) {
            return Optional.empty();
        }
        boolean right = operator == found;
        String sign = " " + tokens.text(operator) + " ";
        String operand =
                left ? tokens.text(operator - 1) : tokens.is(operator + 2, ")") ? tokens.text(operator + 1) : "...";
        String fresh = operand.equals("x") ? "y" : "x";
        String lambda = left
                ? fresh + " -> " + operand + sign + fresh
                : right && !tokens.is(operator + 1, ")")
                        ? fresh + " -> " + fresh + sign + operand
                        : "x y -> x" + sign + "y";
        return problem(
                operator,
                operator,
                "operator sections",
                "give `" + sign.strip() + "` both operands, or write a lambda: `(\\" + lambda + ")`");
    }

    private Optional<Problem> orPattern() {
        int end = found + 1;
        while (end < limit && isInPattern(end)) {
            end++;
        }
        int first = tokens.is(found + 1, "(", "-") ? found + 2 : found + 1;
        boolean pattern = (tokens.isUpper(first)
                        || tokens.isNumber(first)
                        || tokens.is(first, "_", "true", "false", "True", "False"))
                && tokens.is(end, ":=", "|", "->", "=");
        boolean among = expected.rule().equals("SimplePattern")
                || pattern && List.of("Arm", "Guard").contains(expected.rule());
        return tokens.is(found, "|") && found < limit && among
                ? problem(found, found, "or-patterns", "give each pattern its own equation or arm")
                : Optional.empty();
    }

    /** In {@code x & 1} the sign masks, and in {@code a > 0 & b} it joins conditions. */
    private Optional<Problem> ampersand() {
        if (!tokens.is(found, "&") || found >= limit) {
            return Optional.empty();
        }
        int before = found - 1;
        while (before > start && (tokens.isName(before) || tokens.isNumber(before) || tokens.is(before, ARITHMETIC))) {
            before--;
        }
        boolean compared = tokens.is(before, COMPARISONS);
        if (compared
                ? tokens.isNumber(found + 1) && !tokens.is(found + 2, COMPARISONS)
                : tokens.isNumber(found + 1) || tokens.isNumber(found - 1)) {
            return Optional.of(new SyntaxProblem.WrongSymbol(tokens.position(found), "&", ".&.", "mask bits"));
        }
        return compared
                ? Optional.of(new SyntaxProblem.WrongSymbol(tokens.position(found), "&", "&&", "join conditions"))
                : problem(found, found, "`&`", "write `.&.` to mask bits, or `&&` to join conditions");
    }

    private boolean isInPattern(int index) {
        return tokens.endsOperand(index)
                || tokens.is(index, "(")
                || tokens.is(index, "-") && tokens.is(index - 1, "(", "|");
    }

    /** Whether a token is one of these words, and not a variable that the patterns of its equation bind. */
    private boolean isUnbound(int index, String... words) {
        int head = start + 1;
        while (head < found && isInPattern(head) && !tokens.is(head, tokens.text(index))) {
            head++;
        }
        return index >= start && tokens.is(index, words) && (head == found || !isInPattern(head));
    }

    private int last(int before, String word) {
        int index = before - 1;
        while (index >= start && !tokens.is(index, word)) {
            index--;
        }
        return index >= start ? index : -1;
    }

    private Optional<Problem> problem(int first, int last, String construct, String advice) {
        return Optional.of(new SyntaxProblem.ForeignSyntax(tokens.span(first, last), construct, advice));
    }
}
