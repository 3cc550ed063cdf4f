package org.pika.lang.front.parser;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.lang.errors.SyntaxProblem.InvalidName;
import org.pika.lang.errors.SyntaxProblem.MissingSemicolon;
import org.pika.lang.errors.SyntaxProblem.NeverClosed;
import org.pika.lang.errors.SyntaxProblem.StrayCharacter;
import org.pika.lang.errors.SyntaxProblem.UnexpectedText;
import org.pika.lang.errors.SyntaxProblem.WrongSymbol;
import org.pika.synth.ssl.ScalarKind;

/** Works out what the author did wrong from where the parser stopped, trying the most telling explanation first. */
final class MistakeExplainer {
    private static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}");

    private final VisibleTokens tokens;
    private final int start;
    private final int limit;
    private final int found;
    private final ExpectedSyntax expected;

    /** The parser stopped at {@code found}, in the declaration from {@code start} to before {@code limit}. */
    MistakeExplainer(VisibleTokens tokens, int start, int found, int limit, ExpectedSyntax expected) {
        this.tokens = tokens;
        this.start = start;
        this.found = found;
        this.limit = limit;
        this.expected = expected;
    }

    Problem explain() {
        return new ForeignConstructs(tokens, start, found, limit, expected)
                .recognise()
                .or(() -> tokens.malformedNumber(found))
                .or(this::classContext)
                .or(this::wrongSymbol)
                .or(this::strayCharacter)
                .or(this::unclosedBracket)
                .or(this::missingSemicolon)
                .or(this::reservedWord)
                .or(this::wrongCase)
                .orElseGet(this::unexpected);
    }

    /** The {@code =>} of Haskell's {@code sort : Ord a => ...}. */
    private Optional<Problem> classContext() {
        int first = tokens.is(start + 2, "(") ? start + 3 : start + 2;
        if (tokens.is(start + 1, ":")
                && tokens.is(first, "Eq", "Ord", "Show", "Num")
                && at("=")
                && tokens.is(found + 1, ">")) {
            return Optional.of(new SyntaxProblem.ForeignSyntax(
                    tokens.span(start + 2, found + 1),
                    "type classes",
                    "leave this out: `==` and `<` work at every type, and arithmetic at `Int` or `Float`"));
        }
        return Optional.empty();
    }

    private Optional<Problem> wrongSymbol() {
        if (at(":") && tokens.is(found - 1, ":") && expected.what().equals(ExpectedSyntax.TYPE)) {
            return wrong(found - 1, found, ":", "give a type");
        }
        if (at("=") && tokens.is(found + 1, ">") && tokens.isAttached(found + 1)) {
            return wrong(
                    found,
                    found + 1,
                    expected.is(":=") ? ":=" : "->",
                    expected.is(":=") ? "define something" : "make an arrow");
        }
        if (at("=") && tokens.is(found - 1, ":")) {
            return wrong(found - 1, found, ":=", "define something");
        }
        if (at("=") && tokens.isAttached(found) && tokens.is(found - 1, "==", "!=")) {
            return wrong(found - 1, found, tokens.text(found - 1), "compare");
        }
        if (at("=") && expected.is(":->")) {
            return wrong(found, found, tokens.isLower(found + 1) ? ":->" : "==", "lay a value out");
        }
        if (at("=")) {
            return defines() ? wrong(found, found, ":=", "define something") : wrong(found, found, "==", "compare");
        }
        if (at("->", "==", ":") && (expected.is(":=") && !inParentheses() || at("==") && endsHead())) {
            return wrong(found, found, ":=", "define something");
        }
        if (at("->", ":=") && expected.is(":->")) {
            return wrong(found, found, ":->", "say what a cell holds");
        }
        if (at("->") && expected.is(">->")) {
            return tokens.is(found + 1, "layout") ? wrong(found, found, ">->", "declare a layout") : Optional.empty();
        }
        if (at(">") && tokens.is(found - 1, "<") && tokens.isAttached(found)) {
            return wrong(found - 1, found, "!=", "test for a difference");
        }
        if (at("else") && tokens.is(found - 1, "|")) {
            return wrong(found, found, "otherwise", "guard what is left");
        }
        if (at("|") && tokens.isNumber(found + 1) && tokens.is(found + 2, ";", ")", "|") && tokens.isLower(start)) {
            return wrong(found, found, ".|.", "combine bits");
        }
        if (at("|")
                && !List.of("Arm", "Binding").contains(expected.rule())
                && (expected.is("then") || expected.is(":=") || expected.is(")"))) {
            return wrong(found, found, "||", "join conditions");
        }
        if (at("!") && expected.what().equals(ExpectedSyntax.EXPRESSION)) {
            return wrong(found, found, "not ", "negate a condition");
        }
        return at(",") && expected.is("}") ? wrong(found, found, ";", "separate arms") : Optional.empty();
    }

    /** In {@code | n = 0 := 1} the sign compares, although the parser would have taken a {@code :=} there. */
    private boolean defines() {
        if (!expected.rule().equals("Guard") && !expected.rule().equals("TestDirective")) {
            return expected.is(":=") || endsHead();
        }
        for (int i = found + 1; i < limit && !tokens.is(i, ";", "|", "let", "if", "case"); i++) {
            if (tokens.is(i, ":=", "=")) {
                return false;
            }
        }
        return true;
    }

    private boolean endsHead() {
        return expected.what().equals(ExpectedSyntax.DECLARATION) && found == start + 1;
    }

    private Optional<Problem> strayCharacter() {
        if (found >= limit || !tokens.isStray(found) || at(".")) {
            return Optional.empty();
        }
        String text = tokens.text(found);
        if (text.startsWith("{-")) {
            return Optional.of(new NeverClosed(tokens.position(found), "{-", "-}"));
        }
        if (text.startsWith("\"") || text.equals("'")) {
            String quote = text.substring(0, 1);
            return Optional.of(new NeverClosed(tokens.position(found), quote, quote));
        }
        return Optional.of(new StrayCharacter(tokens.position(found), tokens.codePointAt(found)));
    }

    private Optional<Problem> unclosedBracket() {
        Deque<Integer> open = openBrackets(found);
        if (open.isEmpty()) {
            return Optional.empty();
        }
        String opener = tokens.text(open.peek());
        String closer = CLOSERS.get(opener);
        boolean staysOpen = openBrackets(limit).contains(open.peek());
        boolean ended = found == limit && opener.equals("{") && tokens.is(found - 1, ";");
        return (expected.is(closer) || ended) && staysOpen
                ? Optional.of(new NeverClosed(tokens.position(open.peek()), opener, closer))
                : Optional.empty();
    }

    private Optional<Problem> missingSemicolon() {
        if (expected.is(";") && found == limit) {
            return Optional.of(new MissingSemicolon(tokens.after(found - 1), "this declaration"));
        }
        if (at(":=") && expected.is("}") || at(":=", ":") && expected.is(";") && !inParentheses()) {
            // What was read as further arguments was the head of the next arm or declaration.
            int head = found - 1;
            while (head > start && !tokens.startsLine(head) && !tokens.is(head, ":=", ":", "|")) {
                head--;
            }
            if (head > start && !tokens.is(head, ":=", ":", "|", "where") && !tokens.is(head - 1, ":=")) {
                String what = expected.is("}") ? "this arm" : "this declaration";
                return Optional.of(new MissingSemicolon(tokens.after(head - 1), what));
            }
        }
        return Optional.empty();
    }

    private Optional<Problem> reservedWord() {
        if (found >= limit || !tokens.isReservedWord(found)) {
            return Optional.empty();
        }
        boolean asName = (at(ScalarKind.pikaNames()) || at("Ptr"))
                ? tokens.is(found - 1, "data") || expected.rule().equals("ConstructorDeclaration")
                : expected.what().equals(ExpectedSyntax.LOWER_NAME)
                        || expected.what().equals(ExpectedSyntax.UPPER_NAME)
                        || (endsHead() || expected.rule().equals("Equation")) && !at("if", "let", "case")
                        || expected.rule().equals("SimplePattern")
                        || found == start && tokens.is(found + 1, ":");
        return asName ? invalid(found, "it is a reserved word", tokens.text(found) + "_") : Optional.empty();
    }

    private Optional<Problem> wrongCase() {
        if (tokens.isUpper(start) && tokens.is(start + 1, ":") && !mentions(">->", "layout", "[")) {
            String name = tokens.text(start);
            return invalid(
                    start,
                    "a function's name starts in lower case",
                    Character.toLowerCase(name.charAt(0)) + name.substring(1));
        }
        int lower = at(">->") && tokens.isLower(start) ? start : found;
        String name = tokens.text(lower);
        boolean needsCapital = lower == start
                ? at(">->")
                : found < limit
                        && tokens.isLower(found)
                        && tokens.is(found - 1, "data", ":=", "|")
                        && expected.what().equals(ExpectedSyntax.UPPER_NAME);
        return needsCapital && Character.isLetter(name.charAt(0))
                ? invalid(
                        lower,
                        "types, constructors and layouts start with a capital",
                        Character.toUpperCase(name.charAt(0)) + name.substring(1))
                : Optional.empty();
    }

    private Optional<Problem> invalid(int name, String reason, String instead) {
        return Optional.of(new InvalidName(tokens.position(name), tokens.text(name), reason, instead));
    }

    private boolean mentions(String... texts) {
        return IntStream.range(start, limit).anyMatch(index -> tokens.is(index, texts));
    }

    private Problem unexpected() {
        String wanted = expected.what();
        if (endsHead()) {
            wanted = "`:`, a pattern or `:=` after `" + tokens.text(start) + "`";
        }
        String advice = new ForeignSyntaxAdvice(tokens, start, found, expected).advice();
        if (found < limit) {
            return new UnexpectedText(tokens.position(found), wanted, Optional.of(tokens.text(found)), advice);
        }
        return new UnexpectedText(tokens.after(found - 1), wanted, Optional.empty(), advice);
    }

    private boolean inParentheses() {
        Deque<Integer> open = openBrackets(found);
        return !open.isEmpty() && tokens.is(open.peek(), "(");
    }

    private Deque<Integer> openBrackets(int end) {
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = start; i < end; i++) {
            if (CLOSERS.containsKey(tokens.text(i))) {
                open.push(i);
            } else if (!open.isEmpty() && tokens.is(i, CLOSERS.get(tokens.text(open.peek())))) {
                open.pop();
            }
        }
        return open;
    }

    private boolean at(String... texts) {
        return found < limit && tokens.is(found, texts);
    }

    private Optional<Problem> wrong(int first, int last, String wanted, String purpose) {
        String text =
                tokens.text(first) + (last > first ? (tokens.isAttached(last) ? "" : " ") + tokens.text(last) : "");
        return Optional.of(new WrongSymbol(tokens.span(first, last), text, wanted, purpose));
    }
}
