package org.pika.synth.smt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Infers the sorts of a declaration's variables, by passing evidence up and down its terms until nothing changes. The
 * first evidence wins; {@link TermToPure} then rejects what does not fit.
 */
public final class SortInference {
    private final SslFile file;
    private final Map<String, Sort> sorts = new LinkedHashMap<>();
    private final Set<String> declared = new HashSet<>();
    private final List<String> collections = new ArrayList<>();
    private boolean changed;

    /** A conjunct such as {@code set(s)}, which carries a sort into the logic. */
    public record Claim(Sort sort, Term subject) {
        public Term term() {
            return new Term.Relation(sort.keyword(), List.of(subject));
        }
    }

    private SortInference(SslFile file) {
        this.file = file;
    }

    static Optional<Claim> claim(Term term) {
        return term instanceof Term.Relation relation && relation.arguments().size() == 1
                ? Sort.named(relation.name())
                        .map(sort -> new Claim(sort, relation.arguments().get(0)))
                : Optional.empty();
    }

    public static Map<String, Sort> of(SslFile file, Specification specification) {
        List<Parameter> variables = new ArrayList<>(specification.parameters());
        variables.addAll(specification.ghosts());
        return of(file, variables, List.of(specification.pre(), specification.post()));
    }

    public static Map<String, Sort> of(SslFile file, Predicate predicate, Clause clause) {
        return of(
                file,
                predicate.parameters(),
                List.of(new Assertion(List.of(clause.guard()), List.of()), clause.body()));
    }

    public static Map<String, Sort> of(SslFile file, List<Parameter> declared, List<Assertion> assertions) {
        SortInference inference = new SortInference(file);
        for (Parameter parameter : declared) {
            inference.sorts.put(parameter.name(), of(parameter));
            inference.declared.add(parameter.name());
        }
        do {
            inference.changed = false;
            assertions.forEach(inference::assertion);
            if (!inference.changed) {
                inference.collections.forEach(name -> inference.learn(name, Sort.SET));
            }
        } while (inference.changed);
        assertions.forEach(
                assertion -> Terms.variables(assertion).forEach(name -> inference.sorts.putIfAbsent(name, Sort.INT)));
        return inference.sorts;
    }

    public static Sort of(Parameter parameter) {
        return Sort.named(parameter.sort())
                .orElseThrow(() -> new IllFormed("the sort of " + parameter.name()
                        + " must be int, bool, loc, set or interval, not " + parameter.sort()));
    }

    /** A word that nothing is declared of may turn out to be an address or a Boolean. */
    private void learn(String name, Sort sort) {
        Sort before = sorts.get(name);
        if (before == null || (before == Sort.INT && sort != Sort.INT && sort.isWord() && !declared.contains(name))) {
            sorts.put(name, sort);
            changed = true;
        }
    }

    private void assertion(Assertion assertion) {
        for (Heaplet heaplet : assertion.heap()) {
            if (heaplet instanceof Heaplet.Instance instance) {
                arguments(
                        instance.arguments(),
                        file.predicates().get(instance.predicate()).parameters());
                instance.size().ifPresent(size -> expect(size, Sort.INT));
            } else if (heaplet instanceof Heaplet.Func func) {
                arguments(
                        func.arguments(),
                        file.specifications().get(func.callee()).parameters());
            } else {
                List<Term> parts = Terms.parts(heaplet);
                expect(parts.get(0), Sort.LOC);
                parts.subList(1, parts.size()).forEach(content -> expect(content, Sort.INT));
            }
        }
        assertion.pure().forEach(formula -> expect(formula, Sort.BOOL));
    }

    private void arguments(List<Term> arguments, List<Parameter> parameters) {
        for (int i = 0; i < arguments.size(); i++) {
            expect(arguments.get(i), of(parameters.get(i)));
        }
    }

    private Optional<Sort> expect(Term term, Sort sort) {
        return infer(term, Optional.of(sort));
    }

    private Optional<Sort> infer(Term term, Optional<Sort> expected) {
        if (term instanceof Term.Var variable) {
            expected.ifPresent(sort -> learn(variable.name(), sort));
            return Optional.ofNullable(sorts.get(variable.name()));
        } else if (term instanceof Term.Binary binary) {
            return binary(binary, expected);
        } else if (term instanceof Term.Conditional choice) {
            expect(choice.condition(), Sort.BOOL);
            return alike(choice.yes(), choice.no(), expected, true);
        } else if (term instanceof Term.Unary unary) {
            Sort operand =
                    switch (unary.op()) {
                        case NOT -> Sort.BOOL;
                        case NEGATE -> Sort.INT;
                        case LOWER, UPPER -> Sort.INTERVAL;
                        default -> throw IllFormed.floats();
                    };
            expect(unary.operand(), operand);
            return Optional.of(operand == Sort.BOOL ? Sort.BOOL : Sort.INT);
        }
        Optional<Claim> claim = claim(term);
        Terms.parts(term).forEach(part -> expect(part, claim.map(Claim::sort).orElse(Sort.INT)));
        if (term instanceof Term.SetOf || term instanceof Term.Interval) {
            return Optional.of(term instanceof Term.SetOf ? Sort.SET : Sort.INTERVAL);
        }
        return Optional.of(term instanceof Term.Int ? Sort.INT : Sort.BOOL);
    }

    private Optional<Sort> binary(Term.Binary binary, Optional<Sort> expected) {
        Term left = binary.left();
        Term right = binary.right();
        if (binary.op() == BinaryOp.AND || binary.op() == BinaryOp.OR || binary.op() == BinaryOp.IMPLIES) {
            expect(left, Sort.BOOL);
            expect(right, Sort.BOOL);
            return Optional.of(Sort.BOOL);
        }
        if (binary.op() == BinaryOp.IN) {
            expect(left, Sort.INT);
            if (infer(right, Optional.empty()).isEmpty()) {
                collections.addAll(Terms.variables(right));
            }
            return Optional.of(Sort.BOOL);
        }
        if (binary.op() instanceof Operator row && row.isComparison()) {
            alike(left, right, Optional.empty(), row.family() == Operator.Family.EQUALITY);
            return Optional.of(Sort.BOOL);
        }
        Optional<Sort> sort = alike(left, right, expected, false);
        if (sort.isEmpty() && (binary.op() == BinaryOp.UNION || binary.op() == BinaryOp.DIFFERENCE)) {
            collections.addAll(Terms.variables(binary));
        }
        boolean moves = binary.op() == BinaryOp.PLUS || !(right instanceof Term.Var end && isAddress(end));
        return sort.map(found -> found == Sort.LOC && moves ? found : plain(found));
    }

    private boolean isAddress(Term.Var variable) {
        return sorts.get(variable.name()) == Sort.LOC;
    }

    /** Two terms are both words, or collections of one sort. If {@code exactly}, they are the same kind of word too. */
    private Optional<Sort> alike(Term left, Term right, Optional<Sort> expected, boolean exactly) {
        Optional<Sort> first = infer(left, exactly ? expected : expected.map(SortInference::plain));
        Optional<Sort> second = infer(right, exactly ? first : first.map(SortInference::plain));
        if (second.isPresent() && (left instanceof Term.Var || first.isEmpty())) {
            first = infer(left, exactly ? second : second.map(SortInference::plain));
        }
        return first.isPresent() && first.get() != Sort.INT ? first : second;
    }

    private static Sort plain(Sort sort) {
        return sort.isWord() ? Sort.INT : sort;
    }
}
