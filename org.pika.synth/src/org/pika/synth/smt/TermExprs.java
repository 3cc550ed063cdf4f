package org.pika.synth.smt;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.pika.synth.smt.Expr.Op;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslPrinter;

/** Gives SSL's terms their meaning, resolving each overloaded operator by sort. It throws {@link IllFormed}. */
public final class TermExprs {
    private final Function<String, Expr> variables;

    public TermExprs(Function<String, Expr> variables) {
        this.variables = variables;
    }

    /** A word is true unless it is 0. */
    public Expr formula(Term term) {
        Expr word = word(term);
        return switch (word.op()) {
            case NOT, AND, OR, EQUAL, AT_MOST, MEMBER, SUBSET -> word;
            case VARIABLE,
                    HOLE,
                    NUMBER,
                    ANY,
                    SUM,
                    TIMES,
                    REMAINDER,
                    IF,
                    SINGLETON,
                    RANGE,
                    UNION,
                    MEET,
                    DIFFERENCE,
                    LOWER,
                    UPPER -> Exprs.differ(word, Exprs.ZERO);
        };
    }

    public Expr of(Term term) {
        if (term instanceof Term.Var variable) {
            return variables.apply(variable.name());
        } else if (term instanceof Term.Int literal) {
            return Exprs.number(literal.value());
        } else if (term instanceof Term.Bool literal) {
            return literal.value() ? Exprs.TRUE : Exprs.FALSE;
        } else if (term instanceof Term.Binary binary) {
            return binary(binary);
        } else if (term instanceof Term.Unary unary) {
            return unary(unary);
        } else if (term instanceof Term.Conditional choice) {
            Expr yes = of(choice.yes());
            return Exprs.choose(formula(choice.condition()), yes, sorted(choice.no(), yes.sort()));
        } else if (term instanceof Term.SetOf set) {
            return Exprs.union(
                    Sort.SET,
                    set.elements().stream()
                            .map(this::word)
                            .map(Exprs::singleton)
                            .toList());
        } else if (term instanceof Term.Interval interval) {
            List<Term> bounds = interval.bounds();
            return bounds.isEmpty()
                    ? Exprs.nothing(Sort.INTERVAL)
                    : Exprs.range(word(bounds.get(0)), word(bounds.get(bounds.size() - 1)));
        }
        Sorts.Claim claim = Sorts.claim(term).orElseThrow(() -> unsupported(term));
        Expr subject = sorted(claim.subject(), claim.sort());
        return claim.sort() == Sort.BOOL
                ? Exprs.and(List.of(Exprs.atMost(Exprs.ZERO, subject), Exprs.atMost(subject, Exprs.ONE)))
                : Exprs.TRUE;
    }

    private Expr word(Term term) {
        return sorted(term, Sort.INT);
    }

    private Expr sorted(Term term, Sort sort) {
        Expr result = of(term);
        if (result.sort() != sort && !(result.sort().isWord() && sort.isWord())) {
            throw new IllFormed(SslPrinter.term(term) + " is not of the sort " + sort.keyword());
        }
        return result;
    }

    private Expr unary(Term.Unary unary) {
        return switch (unary.op()) {
            case NOT -> Exprs.not(formula(unary.operand()));
            case NEGATE -> Exprs.minus(Exprs.ZERO, word(unary.operand()));
            case LOWER -> Exprs.bound(Op.LOWER, sorted(unary.operand(), Sort.INTERVAL));
            case UPPER -> Exprs.bound(Op.UPPER, sorted(unary.operand(), Sort.INTERVAL));
        };
    }

    private Expr binary(Term.Binary binary) {
        BinaryOperator<Expr> none = (left, right) -> {
            throw undefined(binary, left);
        };
        return BinaryOp.match(
                binary.op(),
                row -> switch (row) {
                    case AND -> Exprs.and(List.of(formula(binary.left()), formula(binary.right())));
                    case OR -> Exprs.or(List.of(formula(binary.left()), formula(binary.right())));
                    case EQUAL -> overloaded(binary, Exprs::equal, Exprs::equal);
                    case NOT_EQUAL -> overloaded(binary, Exprs::differ, Exprs::differ);
                    case LESS -> overloaded(binary, Exprs::less, none);
                    case AT_MOST -> overloaded(binary, Exprs::atMost, Exprs::subset);
                    case GREATER -> overloaded(binary, (a, b) -> Exprs.less(b, a), none);
                    case AT_LEAST -> overloaded(binary, (a, b) -> Exprs.atMost(b, a), (a, b) -> Exprs.subset(b, a));
                    default -> throw unsupported(binary); // The prover knows no arithmetic on words.
                },
                unbounded -> switch (unbounded) {
                    case IMPLIES -> Exprs.implies(formula(binary.left()), formula(binary.right()));
                    case IN -> {
                        Expr collection = of(binary.right());
                        if (collection.sort().isWord()) {
                            throw undefined(binary, collection);
                        }
                        yield Exprs.member(word(binary.left()), collection);
                    }
                    case PLUS -> overloaded(binary, Exprs::plus, TermExprs::union);
                    case MINUS -> overloaded(binary, Exprs::minus, (a, b) -> Exprs.difference(set(binary, a), b));
                    case TIMES -> overloaded(binary, Exprs::times, (a, b) -> Exprs.meet(set(binary, a), b));
                    case MODULO -> overloaded(binary, Exprs::remainder, none);
                    case UNION -> overloaded(binary, none, TermExprs::union);
                    case DIFFERENCE -> overloaded(binary, none, (a, b) -> Exprs.difference(set(binary, a), b));
                });
    }

    private Expr overloaded(Term.Binary binary, BinaryOperator<Expr> onWords, BinaryOperator<Expr> onCollections) {
        Expr left = of(binary.left());
        return (left.sort().isWord() ? onWords : onCollections).apply(left, sorted(binary.right(), left.sort()));
    }

    private static Expr union(Expr left, Expr right) {
        return Exprs.union(left.sort(), List.of(left, right));
    }

    private static Expr set(Term.Binary binary, Expr operand) {
        if (operand.sort() != Sort.SET) {
            throw undefined(binary, operand);
        }
        return operand;
    }

    private static IllFormed undefined(Term.Binary binary, Expr operand) {
        return new IllFormed("in %s, '%s' does not apply to the sort %s"
                .formatted(
                        SslPrinter.term(binary),
                        binary.op().symbol(),
                        operand.sort().keyword()));
    }

    private static IllFormed unsupported(Term term) {
        if (term.equals(Term.ANY)) {
            return new IllFormed("_ stands only for the whole content of a cell");
        }
        String shown = term instanceof Term.Cases ? "a nested branch" : SslPrinter.term(term);
        return new IllFormed(shown + " needs a function predicate in the postcondition; without one, the pure part"
                + " speaks of integers, Booleans, sets and intervals");
    }
}
