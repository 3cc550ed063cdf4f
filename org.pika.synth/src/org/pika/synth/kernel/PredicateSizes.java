package org.pika.synth.kernel;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/** {@code p(x̄)<n>} says that {@code n} is not negative, and that the predicates in its clause have smaller sizes. */
final class PredicateSizes {
    private PredicateSizes() {}

    static Term isNatural(Term size) {
        return atMost(new Term.Int(0), size);
    }

    static Term atMost(Term left, Term right) {
        return new Term.Binary(BinaryOp.AT_MOST, left, right);
    }

    static Term less(Term left, Term right) {
        return new Term.Binary(BinaryOp.LESS, left, right);
    }

    /** A clause of a predicate of this size, whose own predicates take the next sizes. */
    static Assertion below(Term size, Assertion clause, Iterator<Term> sizes) {
        List<Term> pure = new ArrayList<>(clause.pure());
        List<Heaplet> heap = new ArrayList<>();
        pure.add(isNatural(size));
        for (Heaplet heaplet : clause.heap()) {
            if (heaplet instanceof Heaplet.Instance part) {
                Refusal.unless(part.size().isEmpty(), () -> "a predicate's clause cannot name sizes");
                Term smaller = sizes.next();
                pure.addAll(List.of(isNatural(smaller), less(smaller, size)));
                heap.add(part.sized(Optional.of(smaller)));
            } else {
                heap.add(heaplet);
            }
        }
        return new Assertion(pure, heap);
    }
}
