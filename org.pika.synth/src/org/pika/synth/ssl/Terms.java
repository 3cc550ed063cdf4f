package org.pika.synth.ssl;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Walks over terms. */
public final class Terms {
    private Terms() {}

    /** The direct subterms. Those of nested branches include the terms in their heaplets. */
    public static List<Term> parts(Term term) {
        if (term instanceof Term.Binary binary) {
            return List.of(binary.left(), binary.right());
        } else if (term instanceof Term.Unary unary) {
            return List.of(unary.operand());
        } else if (term instanceof Term.Conditional conditional) {
            return List.of(conditional.condition(), conditional.yes(), conditional.no());
        } else if (term instanceof Term.Construct construct) {
            return construct.fields();
        } else if (term instanceof Term.Relation relation) {
            return relation.arguments();
        } else if (term instanceof Term.Trap trap) {
            return trap.culprit().stream().toList();
        } else if (term instanceof Term.Is is) {
            return List.of(is.value());
        } else if (term instanceof Term.SetOf set) {
            return set.elements();
        } else if (term instanceof Term.Interval interval) {
            return interval.bounds();
        } else if (term instanceof Term.Cases cases) {
            List<Term> parts = new ArrayList<>();
            for (Clause clause : cases.clauses()) {
                parts.add(clause.guard());
                parts.addAll(parts(clause.body()));
            }
            return parts;
        }
        return List.of();
    }

    /** The terms in a heaplet. */
    public static List<Term> parts(Heaplet heaplet) {
        if (heaplet instanceof Heaplet.Cell cell) {
            return List.of(cell.base(), cell.value());
        } else if (heaplet instanceof Heaplet.Block block) {
            return List.of(block.base());
        } else if (heaplet instanceof Heaplet.Instance instance) {
            List<Term> parts = new ArrayList<>(instance.arguments());
            instance.size().ifPresent(parts::add);
            return parts;
        } else if (heaplet instanceof Heaplet.Func func) {
            return func.arguments();
        } else if (heaplet instanceof Heaplet.Fit fit) {
            return List.of(fit.value());
        } else if (heaplet instanceof Heaplet.Temp temp) {
            return List.of(new Term.Var(temp.cell()));
        } else if (heaplet instanceof Heaplet.Unshare unshare) {
            return Stream.concat(unshare.from().stream(), unshare.to().stream()).toList();
        }
        return List.of(((Heaplet.Release) heaplet).base());
    }

    /** The conjuncts of an assertion, and the terms in its heaplets. */
    public static List<Term> parts(Assertion assertion) {
        List<Term> parts = new ArrayList<>(assertion.pure());
        assertion.heap().forEach(heaplet -> parts.addAll(parts(heaplet)));
        return parts;
    }

    /** Visits every occurrence of a variable, from left to right. */
    public static void forEachVariable(Term term, Consumer<String> action) {
        if (term instanceof Term.Var variable) {
            action.accept(variable.name());
        } else {
            for (Term part : parts(term)) {
                forEachVariable(part, action);
            }
        }
    }

    /** The variables, in the order of their first occurrence. */
    public static Set<String> variables(List<Term> terms) {
        Set<String> names = new LinkedHashSet<>();
        terms.forEach(term -> forEachVariable(term, names::add));
        return names;
    }

    public static Set<String> variables(Term term) {
        return variables(List.of(term));
    }

    public static Set<String> variables(Assertion assertion) {
        return variables(parts(assertion));
    }

    /** The operands of nested {@code &&}s, without {@code true}. */
    public static List<Term> conjuncts(Term formula) {
        List<Term> conjuncts = new ArrayList<>();
        addConjuncts(formula, conjuncts);
        return conjuncts;
    }

    private static void addConjuncts(Term formula, List<Term> conjuncts) {
        if (formula instanceof Term.Binary binary && binary.op() == BinaryOp.AND) {
            addConjuncts(binary.left(), conjuncts);
            addConjuncts(binary.right(), conjuncts);
        } else if (!formula.equals(Term.TRUE)) {
            conjuncts.add(formula);
        }
    }

    /** The negation, without piling one {@code not} on another. */
    public static Term negate(Term formula) {
        return formula instanceof Term.Unary unary && unary.op() == UnaryOp.NOT ? unary.operand() : Term.not(formula);
    }
}
