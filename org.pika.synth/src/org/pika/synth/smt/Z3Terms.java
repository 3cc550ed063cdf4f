package org.pika.synth.smt;

import com.microsoft.z3.ArrayExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.BoolSort;
import com.microsoft.z3.Context;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.IntSort;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.pika.synth.smt.PureExpr.Op;

/** Encodes expressions for Z3: words as unbounded integers, sets as its sets, and intervals as pairs of bounds. */
final class Z3Terms {
    private final Context z3;
    private final Map<PureExpr, BoolExpr> formulas = new HashMap<>();
    private final Map<PureExpr, IntExpr> words = new HashMap<>();
    private final Map<PureExpr, ArrayExpr<IntSort, BoolSort>> sets = new HashMap<>();
    private final Map<PureExpr, Bounds> intervals = new HashMap<>();

    /** The bounds of an empty interval mean nothing. */
    record Bounds(BoolExpr empty, IntExpr low, IntExpr high) {}

    Z3Terms(Context z3) {
        this.z3 = z3;
    }

    private static <T> T cached(Map<PureExpr, T> cache, PureExpr e, Function<PureExpr, T> encode) {
        T encoded = cache.get(e);
        if (encoded == null) {
            encoded = encode.apply(e);
            cache.put(e, encoded);
        }
        return encoded;
    }

    BoolExpr formula(PureExpr e) {
        return cached(formulas, e, this::encodeFormula);
    }

    IntExpr word(PureExpr e) {
        return cached(words, e, this::encodeWord);
    }

    private ArrayExpr<IntSort, BoolSort> set(PureExpr e) {
        return cached(sets, e, this::encodeSet);
    }

    Bounds interval(PureExpr e) {
        return cached(intervals, e, this::encodeInterval);
    }

    private BoolExpr encodeFormula(PureExpr e) {
        return switch (e.op()) {
            case NUMBER -> z3.mkBool(e.number() != 0);
            case NOT -> z3.mkNot(formula(e.argument(0)));
            case AND -> z3.mkAnd(e.arguments().stream().map(this::formula).toArray(BoolExpr[]::new));
            case OR -> z3.mkOr(e.arguments().stream().map(this::formula).toArray(BoolExpr[]::new));
            case EQUAL -> equal(e.argument(0), e.argument(1));
            case AT_MOST -> z3.mkLe(word(e.argument(0)), word(e.argument(1)));
            case MEMBER ->
                e.argument(1).sort() == Sort.SET
                        ? z3.mkSetMembership(word(e.argument(0)), set(e.argument(1)))
                        : within(PureExprs.range(e.argument(0), e.argument(0)), e.argument(1));
            case SUBSET ->
                e.argument(1).sort() == Sort.SET
                        ? z3.mkSetSubset(set(e.argument(0)), set(e.argument(1)))
                        : within(e.argument(0), e.argument(1));
            case VARIABLE,
                    HOLE,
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
                    UPPER -> throw new IllegalArgumentException(e + " is no formula");
        };
    }

    private BoolExpr and(BoolExpr... formulas) {
        return z3.mkAnd(formulas);
    }

    private BoolExpr or(BoolExpr... formulas) {
        return z3.mkOr(formulas);
    }

    private IntExpr choose(BoolExpr condition, IntExpr yes, IntExpr no) {
        return (IntExpr) z3.mkITE(condition, yes, no);
    }

    private BoolExpr equal(PureExpr left, PureExpr right) {
        if (left.sort() != Sort.INTERVAL) {
            return left.sort() == Sort.SET ? z3.mkEq(set(left), set(right)) : z3.mkEq(word(left), word(right));
        }
        Bounds a = interval(left);
        Bounds b = interval(right);
        return and(z3.mkEq(a.empty, b.empty), or(a.empty, and(z3.mkEq(a.low, b.low), z3.mkEq(a.high, b.high))));
    }

    private BoolExpr within(PureExpr part, PureExpr whole) {
        Bounds a = interval(part);
        Bounds b = interval(whole);
        return or(a.empty, and(z3.mkNot(b.empty), z3.mkLe(b.low, a.low), z3.mkLe(a.high, b.high)));
    }

    private IntExpr encodeWord(PureExpr e) {
        return switch (e.op()) {
            case VARIABLE -> z3.mkIntConst("w" + e.index());
            case NUMBER -> z3.mkInt(e.number());
            case SUM -> {
                IntExpr[] parts = new IntExpr[e.arity() + 1];
                for (int i = 0; i < e.arity(); i++) {
                    parts[i] = word(e.argument(i));
                }
                parts[e.arity()] = z3.mkInt(e.number());
                yield (IntExpr) z3.mkAdd(parts);
            }
            case TIMES -> (IntExpr) z3.mkMul(new IntExpr[] {word(e.argument(0)), word(e.argument(1))});
            case REMAINDER -> remainder(word(e.argument(0)), word(e.argument(1)));
            case IF -> choose(formula(e.argument(0)), word(e.argument(1)), word(e.argument(2)));
            case LOWER, UPPER -> {
                Bounds bounds = interval(e.argument(0));
                yield choose(bounds.empty, z3.mkInt(0), e.is(Op.LOWER) ? bounds.low : bounds.high);
            }
            case NOT, AND, OR, EQUAL, AT_MOST, MEMBER, SUBSET -> choose(formula(e), z3.mkInt(1), z3.mkInt(0));
            case HOLE, ANY, SINGLETON, RANGE, UNION, MEET, DIFFERENCE ->
                throw new IllegalArgumentException(e + " is no word");
        };
    }

    /** With the sign of the dividend, as in C. Z3's own is never negative. */
    private IntExpr remainder(IntExpr dividend, IntExpr divisor) {
        IntExpr negative = (IntExpr) z3.mkUnaryMinus(z3.mkMod(z3.mkUnaryMinus(dividend), divisor));
        return choose(z3.mkGe(dividend, z3.mkInt(0)), z3.mkMod(dividend, divisor), negative);
    }

    @SuppressWarnings("unchecked") // Z3's set operations take arrays of a generic type.
    private ArrayExpr<IntSort, BoolSort> encodeSet(PureExpr e) {
        IntSort elements = z3.getIntSort();
        return switch (e.op()) {
            case VARIABLE -> z3.mkArrayConst("s" + e.index(), elements, z3.getBoolSort());
            case SINGLETON -> z3.mkSetAdd(z3.mkEmptySet(elements), word(e.argument(0)));
            case MEET -> z3.mkSetIntersection(set(e.argument(0)), set(e.argument(1)));
            case DIFFERENCE -> z3.mkSetDifference(set(e.argument(0)), set(e.argument(1)));
            case IF ->
                (ArrayExpr<IntSort, BoolSort>) z3.mkITE(formula(e.argument(0)), set(e.argument(1)), set(e.argument(2)));
            case HOLE,
                    NUMBER,
                    ANY,
                    SUM,
                    TIMES,
                    REMAINDER,
                    NOT,
                    AND,
                    OR,
                    EQUAL,
                    AT_MOST,
                    MEMBER,
                    SUBSET,
                    RANGE,
                    LOWER,
                    UPPER -> throw new IllegalArgumentException(e + " is no set");
            case UNION -> {
                ArrayExpr<IntSort, BoolSort> union = z3.mkEmptySet(elements);
                for (PureExpr part : e.arguments()) {
                    union = part.is(Op.SINGLETON)
                            ? z3.mkSetAdd(union, word(part.argument(0)))
                            : z3.mkSetUnion(union, set(part));
                }
                yield union;
            }
        };
    }

    private Bounds encodeInterval(PureExpr e) {
        return switch (e.op()) {
            case VARIABLE -> between(z3.mkIntConst("l" + e.index()), z3.mkIntConst("u" + e.index()));
            case RANGE -> between(word(e.argument(0)), word(e.argument(1)));
            case IF -> {
                BoolExpr condition = formula(e.argument(0));
                Bounds yes = interval(e.argument(1));
                Bounds no = interval(e.argument(2));
                yield between(choose(condition, yes.low, no.low), choose(condition, yes.high, no.high));
            }
            case HOLE,
                    NUMBER,
                    ANY,
                    SUM,
                    TIMES,
                    REMAINDER,
                    NOT,
                    AND,
                    OR,
                    EQUAL,
                    AT_MOST,
                    MEMBER,
                    SUBSET,
                    SINGLETON,
                    MEET,
                    DIFFERENCE,
                    LOWER,
                    UPPER -> throw new IllegalArgumentException(e + " is no interval");
            case UNION ->
                e.arguments().stream()
                        .map(this::interval)
                        .reduce(this::hull)
                        .orElseGet(() -> between(z3.mkInt(1), z3.mkInt(0)));
        };
    }

    private Bounds between(IntExpr low, IntExpr high) {
        return new Bounds(z3.mkGt(low, high), low, high);
    }

    private Bounds hull(Bounds a, Bounds b) {
        BoolExpr lowerFirst = or(b.empty, and(z3.mkNot(a.empty), z3.mkLe(a.low, b.low)));
        BoolExpr higherFirst = or(b.empty, and(z3.mkNot(a.empty), z3.mkGe(a.high, b.high)));
        return new Bounds(and(a.empty, b.empty), choose(lowerFirst, a.low, b.low), choose(higherFirst, a.high, b.high));
    }
}
