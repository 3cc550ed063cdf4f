package org.pika.synth.smt;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.pika.synth.smt.PureExpr.Op;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslPrinter;

/** Gives SSL's terms their meaning, resolving each overloaded operator by sort. It throws {@link IllFormed}. */
public final class TermToPure {
    private final Function<String, PureExpr> variables;

    public TermToPure(Function<String, PureExpr> variables) {
        this.variables = variables;
    }

    /** A word is true unless it is 0. */
    public PureExpr formula(Term term) {
        PureExpr word = word(term);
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
                    UPPER -> PureExprs.differ(word, PureExprs.ZERO);
        };
    }

    public PureExpr of(Term term) {
        if (term instanceof Term.Var variable) {
            return variables.apply(variable.name());
        } else if (term instanceof Term.Int literal) {
            return PureExprs.number(literal.value());
        } else if (term instanceof Term.Bool literal) {
            return literal.value() ? PureExprs.TRUE : PureExprs.FALSE;
        } else if (term instanceof Term.Binary binary) {
            return binary(binary);
        } else if (term instanceof Term.Unary unary) {
            return unary(unary);
        } else if (term instanceof Term.Conditional choice) {
            PureExpr yes = of(choice.yes());
            return PureExprs.choose(formula(choice.condition()), yes, sorted(choice.no(), yes.sort()));
        } else if (term instanceof Term.SetOf set) {
            return PureExprs.union(
                    Sort.SET,
                    set.elements().stream()
                            .map(this::word)
                            .map(PureExprs::singleton)
                            .toList());
        } else if (term instanceof Term.Interval interval) {
            List<Term> bounds = interval.bounds();
            return bounds.isEmpty()
                    ? PureExprs.nothing(Sort.INTERVAL)
                    : PureExprs.range(word(bounds.get(0)), word(bounds.get(bounds.size() - 1)));
        }
        SortInference.Claim claim = SortInference.claim(term).orElseThrow(() -> unsupported(term));
        PureExpr subject = sorted(claim.subject(), claim.sort());
        return claim.sort() == Sort.BOOL
                ? PureExprs.and(
                        List.of(PureExprs.atMost(PureExprs.ZERO, subject), PureExprs.atMost(subject, PureExprs.ONE)))
                : PureExprs.TRUE;
    }

    private PureExpr word(Term term) {
        return sorted(term, Sort.INT);
    }

    private PureExpr sorted(Term term, Sort sort) {
        PureExpr result = of(term);
        if (result.sort() != sort && !(result.sort().isWord() && sort.isWord())) {
            throw new IllFormed(SslPrinter.term(term) + " is not of the sort " + sort.keyword());
        }
        return result;
    }

    private PureExpr unary(Term.Unary unary) {
        return switch (unary.op()) {
            case NOT -> PureExprs.not(formula(unary.operand()));
            case NEGATE -> PureExprs.minus(PureExprs.ZERO, word(unary.operand()));
            case LOWER -> PureExprs.bound(Op.LOWER, sorted(unary.operand(), Sort.INTERVAL));
            case UPPER -> PureExprs.bound(Op.UPPER, sorted(unary.operand(), Sort.INTERVAL));
            default -> throw IllFormed.floats();
        };
    }

    private PureExpr binary(Term.Binary binary) {
        BinaryOperator<PureExpr> none = (left, right) -> {
            throw undefined(binary, left);
        };
        return BinaryOp.match(
                binary.op(),
                row -> switch (row) {
                    case AND -> PureExprs.and(List.of(formula(binary.left()), formula(binary.right())));
                    case OR -> PureExprs.or(List.of(formula(binary.left()), formula(binary.right())));
                    case EQUAL -> overloaded(binary, PureExprs::equal, PureExprs::equal);
                    case NOT_EQUAL -> overloaded(binary, PureExprs::differ, PureExprs::differ);
                    case LESS -> overloaded(binary, PureExprs::less, none);
                    case AT_MOST -> overloaded(binary, PureExprs::atMost, PureExprs::subset);
                    case GREATER -> overloaded(binary, (a, b) -> PureExprs.less(b, a), none);
                    case AT_LEAST ->
                        overloaded(binary, (a, b) -> PureExprs.atMost(b, a), (a, b) -> PureExprs.subset(b, a));
                    default -> throw unsupported(binary); // The prover knows no arithmetic on words.
                },
                unbounded -> switch (unbounded) {
                    case IMPLIES -> PureExprs.implies(formula(binary.left()), formula(binary.right()));
                    case IN -> {
                        PureExpr collection = of(binary.right());
                        if (collection.sort().isWord()) {
                            throw undefined(binary, collection);
                        }
                        yield PureExprs.member(word(binary.left()), collection);
                    }
                    case PLUS -> overloaded(binary, PureExprs::plus, TermToPure::union);
                    case MINUS ->
                        overloaded(binary, PureExprs::minus, (a, b) -> PureExprs.difference(set(binary, a), b));
                    case TIMES -> overloaded(binary, PureExprs::times, (a, b) -> PureExprs.meet(set(binary, a), b));
                    case MODULO -> overloaded(binary, PureExprs::remainder, none);
                    case UNION -> overloaded(binary, none, TermToPure::union);
                    case DIFFERENCE -> overloaded(binary, none, (a, b) -> PureExprs.difference(set(binary, a), b));
                });
    }

    private PureExpr overloaded(
            Term.Binary binary, BinaryOperator<PureExpr> onWords, BinaryOperator<PureExpr> onCollections) {
        PureExpr left = of(binary.left());
        return (left.sort().isWord() ? onWords : onCollections).apply(left, sorted(binary.right(), left.sort()));
    }

    private static PureExpr union(PureExpr left, PureExpr right) {
        return PureExprs.union(left.sort(), List.of(left, right));
    }

    private static PureExpr set(Term.Binary binary, PureExpr operand) {
        if (operand.sort() != Sort.SET) {
            throw undefined(binary, operand);
        }
        return operand;
    }

    private static IllFormed undefined(Term.Binary binary, PureExpr operand) {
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
