package org.pika.tests.ssl.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.smt.Sort;
import org.pika.synth.smt.SortInference;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** An assertion that is being unfolded, and the values of its variables as far as they are known. */
final class Shape {
    final SslFile file;
    final Map<String, Object> values;
    final Map<String, Sort> sorts;
    final List<Term> constraints = new ArrayList<>();
    final List<Heaplet> memory = new ArrayList<>();
    final List<Folded> folded = new ArrayList<>();
    private final Map<Clause, Map<String, Sort>> sortsOfClauses;

    /** A predicate, {@code depth} unfoldings below one whose size is {@code bound}. */
    record Folded(Heaplet.Instance instance, Optional<Term> bound, int depth) {}

    Shape(SslFile file, Assertion assertion, Map<String, Sort> sorts, Map<String, Object> values) {
        this.file = file;
        this.values = new LinkedHashMap<>(values);
        this.sorts = new HashMap<>(sorts);
        this.sortsOfClauses = new IdentityHashMap<>();
        constraints.addAll(assertion.pure());
        for (Heaplet heaplet : assertion.heap()) {
            if (heaplet instanceof Heaplet.Instance instance) {
                folded.add(new Folded(instance, instance.size(), 0));
            } else {
                memory.add(heaplet);
            }
        }
    }

    Shape(Shape other) {
        file = other.file;
        values = new LinkedHashMap<>(other.values);
        sorts = new HashMap<>(other.sorts);
        sortsOfClauses = other.sortsOfClauses;
        constraints.addAll(other.constraints);
        memory.addAll(other.memory);
        folded.addAll(other.folded);
    }

    List<Clause> clauses(Folded predicate) {
        return file.predicates().get(predicate.instance.predicate()).clauses();
    }

    /** Adds a clause of a predicate that has been taken out of {@link #folded}. */
    void unfold(Folded whole, Clause clause) {
        Predicate predicate = file.predicates().get(whole.instance.predicate());
        Map<String, Term> bindings = Substitution.bind(predicate.parameters(), whole.instance.arguments());
        sortsOfClauses
                .computeIfAbsent(clause, key -> SortInference.of(file, predicate, clause))
                .forEach((name, sort) -> {
                    if (!bindings.containsKey(name)) {
                        String fresh = name + " " + sorts.size();
                        sorts.put(fresh, sort);
                        bindings.put(name, new Term.Var(fresh));
                    }
                });
        Clause copy = new Substitution(bindings).apply(clause);
        constraints.addAll(Terms.conjuncts(copy.guard()));
        constraints.addAll(copy.body().pure());
        whole.bound.ifPresent(
                bound -> constraints.add(new Term.Binary(BinaryOp.AT_MOST, new Term.Int(whole.depth), bound)));
        for (Heaplet heaplet : copy.body().heap()) {
            Heaplet part = whole.instance.access() == Access.BORROWED ? heaplet.with(Access.BORROWED) : heaplet;
            if (part instanceof Heaplet.Instance instance) {
                folded.add(new Folded(instance, whole.bound, whole.depth + 1));
            } else {
                memory.add(part);
            }
        }
    }

    /** Solves the equations that have one unknown side, and says whether the constraints can still hold. */
    boolean propagate() {
        int known = -1;
        while (known < values.size()) {
            known = values.size();
            // Newer constraints lie deeper, and their values flow up to the older ones.
            for (int at = constraints.size() - 1; at >= 0; at--) {
                Term constraint = constraints.get(at);
                if (Values.isKnown(constraint, values)) {
                    if (!Values.holds(constraints.remove(at), values)) {
                        return false;
                    }
                } else if (constraint instanceof Term.Binary equation
                        && equation.op() == BinaryOp.EQUAL
                        && (assign(equation.left(), equation.right()) || assign(equation.right(), equation.left()))) {
                    constraints.remove(at);
                }
            }
        }
        return true;
    }

    private boolean assign(Term unknown, Term known) {
        boolean fits = unknown instanceof Term.Var && !Values.isKnown(unknown, values) && Values.isKnown(known, values);
        if (fits) {
            values.put(unknown.variable().orElseThrow(), Values.of(known, values));
        }
        return fits;
    }

    /** The unknowns of some terms. First come those that no equation defines in terms of others. */
    List<String> unknowns(List<Term> terms) {
        List<String> unknowns = new ArrayList<>(Terms.variables(terms));
        unknowns.removeIf(values::containsKey);
        Set<String> defined = new HashSet<>();
        for (Term constraint : constraints) {
            if (constraint instanceof Term.Binary equation
                    && equation.op() == BinaryOp.EQUAL
                    && equation.left() instanceof Term.Var variable
                    && !(equation.right() instanceof Term.Var)
                    && !Terms.variables(equation.right()).contains(variable.name())) {
                defined.add(variable.name());
            }
        }
        unknowns.sort(Comparator.comparing(defined::contains));
        return unknowns;
    }
}
