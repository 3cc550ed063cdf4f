package org.pika.synth.c.words;

import java.util.HashSet;
import java.util.Set;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.synth.c.names.CNames;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.UnaryOp;

/** C expressions over the variables in one scope. An address is an {@code int64_t *}, so it counts in cells. */
final class WordTerms {
    private final Set<String> functions;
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

    /** An empty scope, in which no variable will hide one of these functions. */
    WordTerms(Set<String> functions) {
        this(functions, new HashSet<>(), HashTreePMap.empty());
    }

    private WordTerms(Set<String> functions, Set<String> used, PMap<String, Value> variables) {
        this.functions = functions;
        this.used = used;
        this.variables = variables;
    }

    WordTerms with(String variable, boolean isAddress) {
        String name = CNames.safe(variable);
        while (functions.contains(name) || isTaken(name)) {
            name = CNames.safe(name + "_");
        }
        return new WordTerms(functions, used, variables.plus(variable, new Value(name, isAddress, false)));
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
        return new Value(
                (unary.op() == UnaryOp.NOT ? "!" : "-")
                        + value(unary.operand()).asNumber().operand(),
                false,
                true);
    }

    private Value binary(Term.Binary binary) {
        Value left = value(binary.left());
        Value right = value(binary.right());
        String symbol = binary.op().symbol();
        boolean hasAddress = left.isAddress || right.isAddress;
        return switch (binary.op()) {
            case EQUAL, NOT_EQUAL ->
                hasAddress
                        ? infix(left.asAddress(), symbol, right.asAddress(), false)
                        : infix(left, symbol, right, false);
            case PLUS -> infix(left, symbol, left.isAddress ? right.asNumber() : right, hasAddress);
            case MINUS ->
                infix(left, symbol, left.isAddress ? right : right.asNumber(), left.isAddress && !right.isAddress);
            case IMPLIES -> infix(unary(new Term.Unary(UnaryOp.NOT, binary.left())), "||", right, false);
            default -> infix(left.asNumber(), symbol, right.asNumber(), false);
        };
    }

    private static Value infix(Value left, String symbol, Value right, boolean isAddress) {
        return new Value(left.operand() + " " + symbol + " " + right.operand(), isAddress, true);
    }
}
