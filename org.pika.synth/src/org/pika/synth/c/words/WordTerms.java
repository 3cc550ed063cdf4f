package org.pika.synth.c.words;

import java.util.HashSet;
import java.util.Set;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.synth.c.names.CNames;
import org.pika.synth.smt.IllFormed;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.UnaryOp;
import org.pika.synth.text.SslPrinter;

/** C expressions over the variables in one scope. {@link AddressArithmetic} has left only numbers to the operators. */
final class WordTerms {
    private final Set<String> functions;
    private final Set<WordHelper> helpers;
    private final Set<String> used;
    private final PMap<String, Value> variables;

    /** An expression; {@code isCompound} if it needs parentheses as an operand. */
    private record Value(String text, boolean isAddress, boolean isCompound) {
        String operand() {
            return isCompound ? "(" + text + ")" : text;
        }

        Value asAddress() {
            if (isAddress) {
                return this;
            }
            return new Value(text.equals("0") ? "NULL" : "(int64_t *)(intptr_t)" + operand(), true, false);
        }

        Value asNumber() {
            return isAddress ? new Value("(int64_t)(intptr_t)" + operand(), false, false) : this;
        }
    }

    /** An empty scope, in which no variable will hide one of these functions. It adds the helpers that it uses. */
    WordTerms(Set<String> functions, Set<WordHelper> helpers) {
        this(functions, helpers, new HashSet<>(), HashTreePMap.empty());
    }

    private WordTerms(Set<String> functions, Set<WordHelper> helpers, Set<String> used, PMap<String, Value> variables) {
        this.helpers = helpers;
        this.functions = functions;
        this.used = used;
        this.variables = variables;
    }

    WordTerms with(String variable, boolean isAddress) {
        String name = CNames.safe(variable);
        while (functions.contains(name) || isTaken(name)) {
            name = CNames.safe(name + "_");
        }
        return new WordTerms(functions, helpers, used, variables.plus(variable, new Value(name, isAddress, false)));
    }

    private boolean isTaken(String name) {
        return variables.values().stream().anyMatch(value -> value.text.equals(name));
    }

    String name(String variable) {
        return variables.get(variable).text;
    }

    String declaration(String variable) {
        return (variables.get(variable).isAddress ? "int64_t *" : "int64_t ") + name(variable);
    }

    /** Whether any expression so far, in this scope or one within it, has mentioned the variable. */
    boolean isUsed(String variable) {
        return used.contains(variable);
    }

    boolean isAddress(Term term) {
        return value(term).isAddress;
    }

    String print(Term term, boolean asAddress) {
        return asAddress ? value(term).asAddress().text : value(term).asNumber().text;
    }

    String cell(Term base, int offset) {
        Value address = value(base);
        return (address.isAddress ? address.operand() : "(" + address.asAddress().text + ")") + "[" + offset + "]";
    }

    private Value value(Term term) {
        if (term instanceof Term.Var variable) {
            used.add(variable.name());
            return variables.get(variable.name());
        } else if (term instanceof Term.Int literal) {
            long number = literal.value();
            return new Value(number == Long.MIN_VALUE ? "INT64_MIN" : Long.toString(number), false, number < 0);
        } else if (term instanceof Term.Bool literal) {
            return new Value(literal.value() ? "1" : "0", false, false);
        } else if (term instanceof Term.Unary unary) {
            return unary(unary);
        } else if (term instanceof Term.Relation call) {
            WordHelper helper = WordHelper.valueOf(call.name());
            Value right = value(call.arguments().get(1));
            return call(
                    helper,
                    value(call.arguments().get(0)).asAddress(),
                    helper == WordHelper.MOVE ? right.asNumber() : right.asAddress());
        } else if (term instanceof Term.Conditional choice) {
            Value yes = value(choice.yes());
            Value no = value(choice.no());
            boolean isAddress = yes.isAddress || no.isAddress;
            String text = value(choice.condition()).operand() + " ? " + (isAddress ? yes.asAddress() : yes).operand()
                    + " : " + (isAddress ? no.asAddress() : no).operand();
            return new Value(text, isAddress, true);
        }
        return binary((Term.Binary) term);
    }

    private Value unary(Term.Unary unary) {
        if (unary.op() == UnaryOp.NOT && unary.operand() instanceof Term.Binary test && test.op() == BinaryOp.EQUAL) {
            return binary(new Term.Binary(BinaryOp.NOT_EQUAL, test.left(), test.right()));
        }
        Value operand = value(unary.operand()).asNumber();
        return switch (unary.op()) {
            case NOT -> new Value("!" + operand.operand(), false, true);
            case NEGATE -> call(WordHelper.SUBTRACT, value(Term.NULL), operand);
            default -> throw notExecutable(unary);
        };
    }

    private Value binary(Term.Binary binary) {
        Value left = value(binary.left());
        Value right = value(binary.right());
        String symbol = binary.op().symbol();
        return BinaryOp.match(
                binary.op(),
                row -> switch (row.family()) {
                    case EQUALITY ->
                        left.isAddress || right.isAddress
                                ? infix(left.asAddress(), symbol, right.asAddress())
                                : infix(left, symbol, right);
                    case ORDER, CONNECTIVE -> infix(left.asNumber(), symbol, right.asNumber());
                    case SUM, PRODUCT, QUOTIENT -> throw notExecutable(binary);
                },
                unbounded -> switch (unbounded) {
                    case IMPLIES -> infix(unary(new Term.Unary(UnaryOp.NOT, binary.left())), "||", right);
                    case PLUS -> call(WordHelper.ADD, left.asNumber(), right.asNumber());
                    case MINUS -> call(WordHelper.SUBTRACT, left.asNumber(), right.asNumber());
                    case TIMES -> call(WordHelper.MULTIPLY, left.asNumber(), right.asNumber());
                    case MODULO -> call(WordHelper.REMAINDER, left.asNumber(), right.asNumber());
                    case UNION, DIFFERENCE, IN -> throw notExecutable(binary);
                });
    }

    private Value call(WordHelper helper, Value left, Value right) {
        return new Value(
                helper.use(helpers) + "(" + left.text + ", " + right.text + ")", helper == WordHelper.MOVE, false);
    }

    private static Value infix(Value left, String symbol, Value right) {
        return new Value(left.operand() + " " + symbol + " " + right.operand(), false, true);
    }

    private static IllFormed notExecutable(Term term) {
        return new IllFormed("the program of a hand-written file cannot compute " + SslPrinter.term(term));
    }
}
