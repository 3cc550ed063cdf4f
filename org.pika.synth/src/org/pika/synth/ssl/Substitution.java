package org.pika.synth.ssl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Replaces variables by terms, all at once. */
public final class Substitution {
    private final Map<String, Term> replacements;

    public Substitution(Map<String, Term> replacements) {
        this.replacements = replacements;
    }

    /** A map, open to additions, from each parameter to its argument. */
    public static Map<String, Term> bind(List<Parameter> parameters, List<Term> arguments) {
        Map<String, Term> bindings = new HashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            bindings.put(parameters.get(i).name(), arguments.get(i));
        }
        return bindings;
    }

    public Term apply(Term term) {
        if (term instanceof Term.Var variable) {
            return replacements.getOrDefault(variable.name(), term);
        } else if (term instanceof Term.Binary binary) {
            return new Term.Binary(binary.op(), apply(binary.left()), apply(binary.right()));
        } else if (term instanceof Term.Unary unary) {
            return new Term.Unary(unary.op(), apply(unary.operand()));
        } else if (term instanceof Term.Conditional choice) {
            return new Term.Conditional(apply(choice.condition()), apply(choice.yes()), apply(choice.no()));
        } else if (term instanceof Term.Construct construct) {
            return new Term.Construct(construct.constructor(), apply(construct.fields()));
        } else if (term instanceof Term.Relation relation) {
            return new Term.Relation(relation.name(), apply(relation.arguments()));
        } else if (term instanceof Term.Trap trap) {
            return new Term.Trap(trap.cause(), trap.location(), trap.culprit().map(this::apply));
        } else if (term instanceof Term.Is is) {
            return new Term.Is(apply(is.value()), is.constructor());
        } else if (term instanceof Term.SetOf set) {
            return new Term.SetOf(apply(set.elements()));
        } else if (term instanceof Term.Interval interval) {
            return new Term.Interval(apply(interval.bounds()));
        } else if (term instanceof Term.Cases cases) {
            return new Term.Cases(cases.clauses().stream().map(this::apply).toList());
        }
        return term;
    }

    public List<Term> apply(List<Term> terms) {
        List<Term> replaced = new ArrayList<>(terms.size());
        for (Term term : terms) {
            replaced.add(apply(term));
        }
        return replaced;
    }

    public Heaplet apply(Heaplet heaplet) {
        if (heaplet instanceof Heaplet.Cell cell) {
            return Heaplet.Cell.at(apply(cell.base()), cell.offset(), apply(cell.value()), cell.access());
        } else if (heaplet instanceof Heaplet.Block block) {
            return new Heaplet.Block(apply(block.base()), block.size(), block.shape(), block.access());
        } else if (heaplet instanceof Heaplet.Instance instance) {
            return new Heaplet.Instance(
                    instance.predicate(),
                    apply(instance.arguments()),
                    instance.size().map(this::apply),
                    instance.access());
        } else if (heaplet instanceof Heaplet.Func func) {
            return new Heaplet.Func(func.callee(), apply(func.arguments()));
        } else if (heaplet instanceof Heaplet.Fit fit) {
            return new Heaplet.Fit(fit.width(), apply(fit.value()), fit.cause(), fit.location());
        } else if (heaplet instanceof Heaplet.Temp temp) {
            return new Heaplet.Temp(apply(new Term.Var(temp.cell())).variable().orElse(temp.cell()));
        } else if (heaplet instanceof Heaplet.Unshare unshare) {
            return new Heaplet.Unshare(apply(unshare.from()), apply(unshare.to()));
        }
        return new Heaplet.Release(apply(((Heaplet.Release) heaplet).base()));
    }

    public Assertion apply(Assertion assertion) {
        List<Heaplet> heap = new ArrayList<>(assertion.heap().size());
        for (Heaplet heaplet : assertion.heap()) {
            heap.add(apply(heaplet));
        }
        return new Assertion(apply(assertion.pure()), heap);
    }

    public Clause apply(Clause clause) {
        return new Clause(apply(clause.guard()), apply(clause.body()));
    }
}
