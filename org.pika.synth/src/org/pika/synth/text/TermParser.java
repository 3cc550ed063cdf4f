package org.pika.synth.text;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Floats;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.UnaryOp;

/** Reads terms with SuSLik's precedence, and warns where C would group them otherwise. */
final class TermParser {
    private static final Map<String, BinaryOp> INFIX = infixOperators();
    private static final Map<String, UnaryOp> PREFIX = Maps.uniqueIndex(List.of(UnaryOp.values()), UnaryOp::symbol);

    private final SslTokenStream tokens;
    private final Set<String> constructors;

    /** The last term that {@link #infix} built, as long as no parenthesis has closed around it. */
    private Term bare;

    TermParser(SslTokenStream tokens, Set<String> constructors) {
        this.tokens = tokens;
        this.constructors = constructors;
    }

    private static Map<String, BinaryOp> infixOperators() {
        Map<String, BinaryOp> table = new HashMap<>(
                Map.of("/\\", BinaryOp.AND, "\\/", BinaryOp.OR, "=i", BinaryOp.EQUAL, "<=i", BinaryOp.AT_MOST));
        for (BinaryOp op : BinaryOp.all()) {
            table.put(op.symbol(), op);
        }
        return table;
    }

    Term term() {
        tokens.enter();
        Term term = infix(Precedence.LOGIC);
        if (tokens.accept("?")) {
            Term yes = term();
            tokens.expect(":");
            term = new Term.Conditional(term, yes, term());
        }
        tokens.leave();
        return term;
    }

    /** A term that stops before any relation. */
    Term sum() {
        return infix(Precedence.SUM);
    }

    List<Term> arguments() {
        tokens.expect("(");
        return tokens.commaSeparated(")", this::term);
    }

    private Term infix(Precedence loosest) {
        Term left = prefix();
        BinaryOp previous = null;
        while (true) {
            SslToken token = tokens.peek();
            if (token.is("is") && !Precedence.RELATION.isLooserThan(loosest)) {
                tokens.next();
                left = new Term.Is(left, tokens.name("a constructor"));
                continue;
            }
            BinaryOp op = token.is(token.text()) ? INFIX.get(token.text()) : null;
            if (op == null || Precedence.of(op).isLooserThan(loosest)) {
                return left;
            }
            tokens.next();
            Term right = infix(Precedence.of(op).tighter());
            warnOfGrouping(token, previous, op, right);
            left = new Term.Binary(op, left, right);
            bare = left;
            previous = op;
        }
    }

    private void warnOfGrouping(SslToken token, BinaryOp previous, BinaryOp op, Term right) {
        if (op == BinaryOp.MODULO) {
            boolean takesMore = previous != null
                    && previous != op
                    && Precedence.of(previous).isLooserThan(Precedence.PRODUCT);
            if (takesMore || right.equals(bare)) {
                tokens.warn(token, "'%' binds as loosely as '==' here, unlike in C; add parentheses");
            }
        } else if (Precedence.of(op) == Precedence.LOGIC
                && (previous == BinaryOp.IMPLIES || (previous == BinaryOp.OR && op == BinaryOp.AND))) {
            tokens.warn(
                    token,
                    "this is read as '(a %s b) %s c', since both bind equally; add parentheses"
                            .formatted(previous.symbol(), op.symbol()));
        }
    }

    Term prefix() {
        SslToken token = tokens.peek();
        UnaryOp op = token.is(token.text()) ? PREFIX.get(token.text()) : null;
        if (op == null) {
            Term atom = atom();
            bare = null;
            return atom;
        }
        tokens.next();
        if (op == UnaryOp.NEGATE && tokens.peek().kind() == SslToken.Kind.NUMBER) {
            return number("-");
        }
        tokens.enter();
        Term operand = prefix();
        tokens.leave();
        return new Term.Unary(op, operand);
    }

    private Term atom() {
        SslToken token = tokens.peek();
        if (token.kind() == SslToken.Kind.NUMBER) {
            return number("");
        }
        if (token.isName()) {
            return named();
        }
        if (tokens.accept("(")) {
            Term inner = term();
            tokens.expect(")");
            return inner;
        }
        if (tokens.accept("{")) {
            return new Term.SetOf(tokens.commaSeparated("}", this::term));
        }
        return tokens.accept("[") ? interval() : constant();
    }

    private Term constant() {
        if (tokens.accept("true")) {
            return Term.TRUE;
        }
        if (tokens.accept("false")) {
            return Term.FALSE;
        }
        if (tokens.accept("null")) {
            return Term.NULL;
        }
        if (tokens.accept("_")) {
            return Term.ANY;
        }
        throw tokens.expected("a term");
    }

    private Term interval() {
        if (tokens.accept("]")) {
            return new Term.Interval(List.of());
        }
        Term low = term();
        List<Term> bounds = tokens.accept("..") ? List.of(low, term()) : List.of(low);
        if (tokens.peek().is(",")) {
            throw tokens.error(tokens.peek(), "a block belongs to the heap, after the ';'");
        }
        tokens.expect("]");
        return new Term.Interval(bounds);
    }

    private Term number(String sign) {
        SslToken token = tokens.next();
        if (token.text().contains(".")) {
            return new Term.Unary(
                    UnaryOp.FROM_BITS, new Term.Int(Floats.bits(Double.parseDouble(sign + token.text()))));
        }
        try {
            return new Term.Int(Long.parseLong(sign + token.text()));
        } catch (NumberFormatException tooLarge) {
            throw tokens.error(token, "this number does not fit in 64 bits");
        }
    }

    private Term named() {
        SslToken name = tokens.next();
        boolean applied = tokens.peek().is("(");
        if (applied && name.is("trap") && tokens.peek(1).kind() == SslToken.Kind.STRING) {
            tokens.next();
            String cause = tokens.string();
            tokens.expect(",");
            String location = tokens.string();
            Optional<Term> culprit = tokens.accept(",") ? Optional.of(term()) : Optional.empty();
            tokens.expect(")");
            return new Term.Trap(cause, location, culprit);
        }
        if (constructors.contains(name.text())) {
            return new Term.Construct(name.text(), applied ? arguments() : List.of());
        }
        return applied ? new Term.Relation(name.text(), arguments()) : new Term.Var(name.text());
    }
}
