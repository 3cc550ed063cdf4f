package org.pika.synth.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcollections.ConsPStack;
import org.pcollections.HashTreePMap;
import org.pcollections.HashTreePSet;
import org.pcollections.PMap;
import org.pcollections.PSet;
import org.pcollections.PStack;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;
import org.pika.synth.ssl.UnaryOp;

/** The pure part of a precondition, and what follows from it by comparing terms. */
public final class Facts {
    static final Facts NONE =
            new Facts(ConsPStack.empty(), HashTreePSet.empty(), HashTreePMap.empty(), HashTreePMap.empty());

    private final PStack<Term> newestFirst;
    private final PSet<Term> known;
    /** Variables known to equal another variable, a literal or a constructed value. */
    private final PMap<String, Term> definitions;
    /** For a variable or a literal, the variables that are defined as it. */
    private final PMap<Term, PStack<Term>> synonyms;

    private record Comparison(Term left, Term right) {}

    private Facts(
            PStack<Term> newestFirst,
            PSet<Term> known,
            PMap<String, Term> definitions,
            PMap<Term, PStack<Term>> synonyms) {
        this.newestFirst = newestFirst;
        this.known = known;
        this.definitions = definitions;
        this.synonyms = synonyms;
    }

    /** The facts, in the order in which they were learnt. */
    public List<Term> list() {
        List<Term> facts = new ArrayList<>(newestFirst);
        Collections.reverse(facts);
        return facts;
    }

    Facts with(Term formula) {
        Facts facts = this;
        for (Term fact : Terms.conjuncts(formula)) {
            if (!facts.known.contains(fact)) {
                facts = facts.adding(fact);
            }
        }
        return facts;
    }

    private Facts adding(Term fact) {
        PMap<String, Term> defined = definitions;
        PMap<Term, PStack<Term>> named = synonyms;
        if (fact instanceof Term.Binary equation && equation.op() == BinaryOp.EQUAL) {
            Term left = resolve(equation.left());
            Term right = resolve(equation.right());
            if (left instanceof Term.Var variable && !left.equals(right) && isValue(right)) {
                defined = definitions.plus(variable.name(), right);
                if (!(right instanceof Term.Construct)) {
                    named = synonyms.plus(
                            right,
                            synonyms.getOrDefault(right, ConsPStack.empty()).plus(left));
                }
            }
        }
        return new Facts(newestFirst.plus(fact), known.plus(fact), defined, named);
    }

    /** The ways of writing an address. */
    List<Term> aliases(Term address) {
        List<Term> aliases = new ArrayList<>(List.of(resolve(address)));
        for (int i = 0; i < aliases.size(); i++) {
            aliases.addAll(synonyms.getOrDefault(aliases.get(i), ConsPStack.empty()));
        }
        return aliases;
    }

    private static boolean isValue(Term term) {
        return term instanceof Term.Var
                || term instanceof Term.Int
                || term instanceof Term.Bool
                || term instanceof Term.Construct;
    }

    /** What a variable, or a choice whose test has been made, is known to be at its outermost level. Other terms stay as they are. */
    public Term resolve(Term term) {
        Term current = term;
        while (current instanceof Term.Var variable && definitions.containsKey(variable.name())) {
            current = definitions.get(variable.name());
        }
        if (current instanceof Term.Conditional choice
                && known.contains(choice.condition()) != known.contains(Terms.negate(choice.condition()))) {
            return resolve(known.contains(choice.condition()) ? choice.yes() : choice.no());
        }
        return current;
    }

    /** Whether two terms are equal once definitions are unfolded. */
    public boolean same(Term one, Term other) {
        if (one instanceof Term.Var && one.equals(other)) {
            return true;
        }
        return same(one, other, new HashMap<>());
    }

    public boolean same(List<Term> these, List<Term> those) {
        return same(these, those, new HashMap<>());
    }

    private boolean same(List<Term> these, List<Term> those, Map<Comparison, Boolean> compared) {
        if (these.size() != those.size()) {
            return false;
        }
        for (int i = 0; i < these.size(); i++) {
            if (!same(these.get(i), those.get(i), compared)) {
                return false;
            }
        }
        return true;
    }

    private boolean same(Term one, Term other, Map<Comparison, Boolean> compared) {
        Term left = resolve(one);
        Term right = resolve(other);
        List<Term> parts = Terms.parts(left);
        if (parts.isEmpty() || left == right) {
            return left.equals(right) && !left.equals(Term.ANY);
        }
        if (!sameHead(left, right)) {
            return false;
        }
        // Values share parts, so each pair is compared once.
        Comparison pair = new Comparison(left, right);
        if (compared.putIfAbsent(pair, false) == null) {
            compared.put(pair, same(parts, Terms.parts(right), compared));
        }
        return compared.get(pair);
    }

    private static boolean sameHead(Term left, Term right) {
        if (left instanceof Term.Construct a && right instanceof Term.Construct b) {
            return a.constructor().equals(b.constructor());
        } else if (left instanceof Term.Binary a && right instanceof Term.Binary b) {
            return a.op() == b.op();
        } else if (left instanceof Term.Unary a && right instanceof Term.Unary b) {
            return a.op() == b.op();
        } else if (left instanceof Term.Relation a && right instanceof Term.Relation b) {
            return a.name().equals(b.name());
        } else if (left instanceof Term.Is a && right instanceof Term.Is b) {
            return a.constructor().equals(b.constructor());
        }
        return left.getClass() == right.getClass() && !(left instanceof Term.Cases);
    }

    /** Whether the claim is one of the facts, up to definitions, or is plain from its form. */
    public boolean imply(Term claim) {
        if (claim instanceof Term.Cases) {
            return false;
        }
        if (claim.equals(Term.TRUE) || known.contains(claim) || isEvident(claim)) {
            return true;
        }
        for (Term fact : newestFirst) {
            if (same(fact, claim)) {
                return true;
            }
        }
        return false;
    }

    private boolean isEvident(Term claim) {
        if (claim instanceof Term.Binary binary && binary.op() == BinaryOp.AND) {
            return imply(binary.left()) && imply(binary.right());
        } else if (claim instanceof Term.Binary binary && binary.op() == BinaryOp.EQUAL) {
            return same(binary.left(), binary.right());
        } else if (claim instanceof Term.Unary negation && negation.op() == UnaryOp.NOT) {
            return isEvidentlyFalse(negation.operand());
        }
        return false;
    }

    private boolean isEvidentlyFalse(Term claim) {
        if (claim instanceof Term.Unary negation && negation.op() == UnaryOp.NOT) {
            return imply(negation.operand());
        }
        return claim instanceof Term.Binary binary
                && binary.op() == BinaryOp.EQUAL
                && resolve(binary.left()) instanceof Term.Int left
                && resolve(binary.right()) instanceof Term.Int right
                && left.value() != right.value();
    }
}
