package org.pika.synth.handwritten;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.pika.synth.smt.IllFormed;
import org.pika.synth.smt.Sort;
import org.pika.synth.smt.SortInference;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Spells out for the kernel what a well-formed hand-written file leaves unsaid. Each variable gets a
 * {@link SortInference.Claim}, since terms have no sorts of their own and a set must never witness an integer; each predicate
 * in a goal's precondition gets a size, by which termination is measured. Sizes within clauses are dropped, since the
 * kernel supplies them, and so are existential ones that nothing constrains.
 */
public final class Elaboration {
    private Elaboration() {}

    /** The helpers become further goals, after the file's own. */
    public static SslFile prepare(SslFile file, List<Specification> helpers) {
        Map<String, Predicate> predicates = new LinkedHashMap<>();
        file.predicates().forEach((name, predicate) -> predicates.put(name, prepare(file, predicate)));
        List<Specification> all = new ArrayList<>(file.specifications().values());
        all.addAll(helpers);
        Map<String, Specification> specifications = new LinkedHashMap<>();
        for (Specification specification : all) {
            if (specifications.put(specification.name(), prepare(file, specification)) != null) {
                throw new IllFormed("there are two specifications of " + specification.name());
            }
        }
        return file.with(Collections.unmodifiableMap(predicates), Collections.unmodifiableMap(specifications));
    }

    private static Predicate prepare(SslFile file, Predicate predicate) {
        List<Clause> clauses = new ArrayList<>();
        for (Clause clause : predicate.clauses()) {
            Map<String, Sort> sorts = SortInference.of(file, predicate, clause);
            clauses.add(new Clause(
                    clause.guard(), withSorts(withoutSizes(clause.body(), size -> true), sorts.keySet(), sorts)));
        }
        return new Predicate(
                predicate.kind(), predicate.name(), predicate.parameters(), List.copyOf(clauses), predicate.location());
    }

    private static Specification prepare(SslFile file, Specification specification) {
        Map<String, Sort> sorts = SortInference.of(file, specification);
        Set<String> universal = Terms.variables(specification.pre());
        specification.parameters().forEach(parameter -> universal.add(parameter.name()));
        List<String> mentions = new ArrayList<>(universal);
        Terms.parts(specification.post()).forEach(term -> Terms.forEachVariable(term, mentions::add));
        Assertion post = withoutSizes(specification.post(), size -> size.variable()
                .filter(name -> Collections.frequency(mentions, name) == 1)
                .isPresent());
        Set<String> existential = Terms.variables(post);
        existential.removeAll(universal);
        Assertion pre = withSorts(specification.pre(), universal, sorts);
        return specification.with(
                specification.isGoal() ? withSizes(pre, sorts.keySet()) : pre, withSorts(post, existential, sorts));
    }

    private static Assertion withSorts(Assertion assertion, Set<String> variables, Map<String, Sort> sorts) {
        List<Term> pure = new ArrayList<>(assertion.pure());
        for (String variable : variables) {
            pure.add(new SortInference.Claim(sorts.get(variable), new Term.Var(variable)).term());
        }
        return new Assertion(List.copyOf(pure), assertion.heap());
    }

    private static Assertion withSizes(Assertion pre, Set<String> variables) {
        Set<String> taken = new HashSet<>(variables);
        List<Heaplet> heap = new ArrayList<>();
        for (Heaplet heaplet : pre.heap()) {
            if (heaplet instanceof Heaplet.Instance instance && instance.size().isEmpty()) {
                int number = 1;
                while (!taken.add("size'" + number)) {
                    number++;
                }
                heap.add(instance.sized(Optional.of(new Term.Var("size'" + number))));
            } else {
                heap.add(heaplet);
            }
        }
        return new Assertion(pre.pure(), List.copyOf(heap));
    }

    private static Assertion withoutSizes(Assertion assertion, Function<Term, Boolean> saysNothing) {
        List<Heaplet> heap = new ArrayList<>(assertion.heap());
        heap.replaceAll(heaplet -> heaplet instanceof Heaplet.Instance instance
                ? instance.sized(instance.size().filter(size -> !saysNothing.apply(size)))
                : heaplet);
        return new Assertion(assertion.pure(), List.copyOf(heap));
    }
}
