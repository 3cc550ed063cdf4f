package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.quote;

import java.util.Optional;
import org.pika.lang.core.Position;
import org.pika.lang.source.SourceText;

/** Text that is not Pika, or is past a limit. */
public sealed interface SyntaxProblem extends Problem {
    /** Something else stands where the grammar needs {@code expected}, or nothing does. */
    record UnexpectedText(Position position, String expected, Optional<String> found, String advice)
            implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("expected " + expected
                            + found.map(text -> ", but found " + quote(text)).orElse(", but nothing follows"))
                    .withAdvice(advice);
        }
    }

    /** A declaration or an arm runs into the next. */
    record MissingSemicolon(Position position, String what) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("expected `;` at the end of " + what).withFix(Fix.insert("Add `;`", position.offset(), ";"));
        }
    }

    /** Another language's spelling of one of Pika's symbols. */
    record WrongSymbol(Position position, String found, String wanted, String purpose) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("write " + quote(wanted.strip()) + " to " + purpose + ", not " + quote(found))
                    .withFix(Fix.replace(position, wanted));
        }
    }

    /** A construct of another language. */
    record ForeignSyntax(Position position, String construct, String advice) implements SyntaxProblem {
        public static Problem where(Position position) {
            return new ForeignSyntax(
                    position,
                    "`where`",
                    "write `let name := value in ...` before the result, or a function of its own with a signature");
        }

        @Override
        public Diagnostic diagnostic() {
            return error("Pika has no " + construct).withAdvice(advice);
        }
    }

    /** A bracket, comment, character or string without its end. */
    record NeverClosed(Position position, String opener, String closer) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("this " + quote(opener) + " is never closed: a " + quote(closer) + " is missing");
        }
    }

    /** A character that no token contains. */
    record StrayCharacter(Position position, int codePoint) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            String shown = codePoint == '`' ? "a backquote" : quote(Character.toString(codePoint));
            if (codePoint < ' ' || codePoint > '~') {
                String number = "U+%04X".formatted(codePoint);
                boolean visible = !Character.toString(codePoint).matches("[\\p{C}\\p{Z}]");
                shown = visible ? shown + " (" + number + ")" : "the invisible character " + number;
            }
            return error(shown + " cannot stand outside a comment").withAdvice(advice());
        }

        private String advice() {
            return switch (codePoint) {
                case 0 -> "this does not look like a text file";
                case '#' -> "a comment starts with `--`";
                case '$' -> "use parentheses: `f (g x)`";
                case '`' -> "put the function before its arguments: `f x y`";
                case '?' -> "write `if condition then yes else no`";
                case '^' -> "there is no power operator, and exclusive or is `.^.`";
                case '~' -> "to flip every bit, write `x .^. -1`";
                case 0x2192 -> "write `->`";
                case 0x21A6 -> "write `:->`";
                case 0x03BB -> "write `\\x -> ...`";
                case 0x2013, 0x2014, 0x2212 -> "write a plain `-`, or `--` for a comment";
                case 0x201C, 0x201D -> "write a plain `\"`";
                default -> Character.isLetter(codePoint) ? "names are made of A-Z, a-z, digits, `_` and `'`" : "";
            };
        }
    }

    /** A keyword where a name belongs, or a name whose first letter has the wrong case. */
    record InvalidName(Position position, String name, String reason, String instead) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(name) + " cannot be a name here: " + reason)
                    .withAdvice("choose another, such as " + quote(instead));
        }
    }

    /** {@code a < b < c}. */
    record ChainedComparison(Position position) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("comparisons cannot be chained").withAdvice("write `a < b && b < c`, or add parentheses");
        }
    }

    /** A number that does not fit in 64 bits. */
    record LiteralTooLarge(Position position, String digits) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(digits) + " does not fit in an `Int`")
                    .withAdvice(
                            digits.contains("0x")
                                    ? "an `Int` has 64 bits, which is 16 hexadecimal digits"
                                    : "an `Int` is between " + Long.MIN_VALUE + " and " + Long.MAX_VALUE);
        }
    }

    /** A number that would round to infinity. */
    record FloatTooLarge(Position position, String digits) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(digits) + " does not fit in a `Float`")
                    .withAdvice("the largest is about 1.8e308, and `std/float` has `infinity`");
        }
    }

    /** Single quotes around more or less than one character. */
    record NotOneCharacter(Position position, String literal) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(literal) + " is not one character").withAdvice("a string stands in double quotes");
        }
    }

    /** A backslash that starts no escape. */
    record UnknownEscape(Position position, String escape) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(escape) + " is not an escape")
                    .withAdvice(
                            "write `\\\\` for a backslash; the others are like `\\n`, `\\\"`, `\\0`, `\\x7f` and `\\u00e9`");
        }
    }

    /** A word that starts with a digit, and makes sense neither as a number nor as a number and then a name. */
    record MalformedNumber(Position position, String word) implements SyntaxProblem {
        /** The problem, if a name is joined to a number before it. */
        public static Optional<Problem> ending(SourceText source, Position name) {
            int start = name.offset();
            while (start > 0 && Character.isDigit(source.text().charAt(start - 1))) {
                start--;
            }
            Position word = source.position(start, name.offset() + name.length() - start);
            return start == name.offset()
                    ? Optional.empty()
                    : Optional.of(new MalformedNumber(word, source.textAt(word)));
        }

        @Override
        public Diagnostic diagnostic() {
            return error(quote(word) + " is not a number")
                    .withAdvice("write an integer as `255`, `0xFF` or `1_000`, and leave a space before a name");
        }
    }

    /** More constructs are open at once than the limit. */
    record NestedTooDeeply(Position position, int limit) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("this is nested more than " + limit + " levels deep, which is the limit")
                    .withAdvice("name inner parts with `let`, or move them to functions");
        }
    }

    /** More operands, {@code let}s or {@code else if}s in a row than the limit. */
    record ChainTooLong(Position position, int limit) implements SyntaxProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("this chain has more than " + limit + " links, which is the limit")
                    .withAdvice("split it over several functions");
        }
    }
}
