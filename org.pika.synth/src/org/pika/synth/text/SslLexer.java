package org.pika.synth.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.UnaryOp;
import org.pika.synth.text.SslToken.Kind;

/** Splits a stretch of SSL text into tokens. */
final class SslLexer {
    /** The words that are never names. Other keywords count only where a name could not stand. */
    static final Set<String> RESERVED =
            Set.of("true", "false", "null", "not", "lower", "upper", "in", "emp", "void", "_");

    /** With the spaces that text pasted from a page brings along. */
    static final String BLANKS = " \n\t\f\u00A0\u2007\u202F\uFEFF";

    /** By first character, longest first. */
    private static final String[][] SYMBOLS = index(":-> :=> <=i ** /\\ \\/ => =i .. ?? { } ( ) [ ] , ; | & ^ ? : = .");

    private final String path;
    private final String text;
    private final int end;
    private final List<SslToken> tokens = new ArrayList<>();
    private final List<String> doc = new ArrayList<>();
    private int at;
    private int line = 1;
    private int lineStart;

    private SslLexer(SslSource source, int end) {
        this.path = source.path();
        this.text = source.text();
        this.end = end;
    }

    /** The tokens between two offsets, and then an {@link Kind#END}. */
    static List<SslToken> tokens(SslSource source, int start, int end) {
        SslLexer lexer = new SslLexer(source, end);
        lexer.skipTo(start);
        while (lexer.skipBlanks()) {
            lexer.token();
        }
        lexer.add(Kind.END, "", lexer.at);
        return lexer.tokens;
    }

    /** Whether this would be read as one word. */
    static boolean isWord(String name) {
        return !name.isEmpty() && wordEnd(name, 0, name.length()) == name.length();
    }

    private static String[][] index(String punctuation) {
        List<String> all = new ArrayList<>(List.of(punctuation.split(" ")));
        BinaryOp.all().forEach(op -> all.add(op.symbol()));
        for (UnaryOp op : UnaryOp.values()) {
            all.add(op.symbol());
        }
        all.sort(Comparator.comparing(String::length).reversed());
        String[][] table = new String[128][];
        for (int code = 0; code < table.length; code++) {
            List<String> starting = new ArrayList<>();
            for (String symbol : all) {
                if (symbol.charAt(0) == code) {
                    starting.add(symbol);
                }
            }
            table[code] = starting.toArray(new String[0]);
        }
        return table;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    }

    private static boolean continuesWord(char c) {
        return isLetter(c) || isDigit(c) || c == '\'';
    }

    private static int wordEnd(String text, int start, int end) {
        int index = start;
        while (index < end && (text.charAt(index) == '#' || text.charAt(index) == '@')) {
            index++;
        }
        if (index == end || !isLetter(text.charAt(index))) {
            return start;
        }
        while (index < end && continuesWord(text.charAt(index))) {
            index++;
        }
        return index;
    }

    private char peek(int ahead) {
        return at + ahead < end ? text.charAt(at + ahead) : '\0';
    }

    private void skipTo(int offset) {
        for (; at < offset; at++) {
            if (text.charAt(at) == '\n') {
                line++;
                lineStart = at + 1;
            }
        }
    }

    private boolean skipBlanks() {
        while (at < end) {
            char c = text.charAt(at);
            if (BLANKS.indexOf(c) >= 0) {
                skipTo(at + 1);
            } else if (c == '/' && peek(1) == '/') {
                lineComment();
            } else if (c == '/' && peek(1) == '*') {
                int close = text.indexOf("*/", at + 2);
                if (close < 0 || close + 2 > end) {
                    throw error(at, "this comment has no closing '*/'");
                }
                skipTo(close + 2);
            } else {
                return true;
            }
        }
        return false;
    }

    private void lineComment() {
        int newline = text.indexOf('\n', at);
        int stop = newline < 0 ? end : Math.min(newline, end);
        if (peek(2) == '/' && peek(3) != '/') {
            doc.add(text.substring(at + (peek(3) == ' ' ? 4 : 3), stop).stripTrailing());
        }
        at = stop;
    }

    private void token() {
        int start = at;
        char c = text.charAt(at);
        int word = wordEnd(text, at, end);
        if (word > start) {
            at = word;
            add(Kind.WORD, text.substring(start, at), start);
        } else if (isDigit(c)) {
            skipNumber();
            add(Kind.NUMBER, text.substring(start, at), start);
        } else if (c == '"' || c == '`') {
            add(c == '"' ? Kind.STRING : Kind.QUOTED, quoted(c), start);
        } else {
            add(Kind.SYMBOL, symbol(c), start);
        }
    }

    private void skipNumber() {
        skipDigits(0);
        if (peek(0) == '.' && skipDigits(1) && peek(0) == 'e') {
            skipDigits(peek(1) == '-' ? 2 : 1);
        }
    }

    /** Skips the digits that start so far ahead, if there are any. */
    private boolean skipDigits(int ahead) {
        if (!isDigit(peek(ahead))) {
            return false;
        }
        at += ahead;
        while (isDigit(peek(0))) {
            at++;
        }
        return true;
    }

    private String symbol(char first) {
        if (first < SYMBOLS.length) {
            for (String symbol : SYMBOLS[first]) {
                boolean splitsWord = symbol.endsWith("i") && continuesWord(peek(symbol.length()));
                if (text.startsWith(symbol, at) && at + symbol.length() <= end && !splitsWord) {
                    at += symbol.length();
                    return symbol;
                }
            }
        }
        boolean visible = first > ' ' && first < 127;
        throw error(
                at, "unexpected character " + (visible ? "'" + first + "'" : "U+%04X".formatted(text.codePointAt(at))));
    }

    private String quoted(char quote) {
        int start = at++;
        StringBuilder content = new StringBuilder();
        while (at < end && peek(0) != quote && peek(0) != '\n') {
            char c = text.charAt(at++);
            content.append(c == '\\' ? escape() : c);
        }
        if (peek(0) != quote) {
            throw error(start, "the closing " + quote + " is missing on this line");
        }
        at++;
        if (quote == '`' && content.isEmpty()) {
            throw error(start, "a name cannot be empty");
        }
        return content.toString();
    }

    private char escape() {
        int start = at - 1;
        char c = peek(0);
        at++;
        int simple = "nrt\\\"`".indexOf(c);
        if (simple >= 0) {
            return "\n\r\t\\\"`".charAt(simple);
        }
        if (c == 'u' && at + 4 <= end && text.substring(at, at + 4).matches("\\p{XDigit}{4}")) {
            at += 4;
            return (char) Integer.parseInt(text, at - 4, at, 16);
        }
        throw error(
                start, "unknown escape; a backslash stands before n, r, t, a quote, a backslash, or u and 4 digits");
    }

    private void add(Kind kind, String content, int start) {
        tokens.add(
                new SslToken(kind, content, line, start - lineStart + 1, doc.isEmpty() ? "" : String.join("\n", doc)));
        doc.clear();
    }

    private SslException error(int offset, String message) {
        return new SslException(path, new Location(line, offset - lineStart + 1), message);
    }
}
