package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.synth.graph.Components;
import org.pika.synth.graph.SizeChange;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;

/** Checks the back-links of procedures that are not {@code partial}. The measures are the values in layouts, the sizes of other predicates, and integers that count down. */
final class Termination {
    private static final int BUDGET = 1_000_000;

    private final Kernel kernel;
    private final Map<String, List<Derivation>> calls = new LinkedHashMap<>();

    Termination(Kernel kernel, List<Derivation> derivations) {
        this.kernel = kernel;
        for (Derivation derivation : derivations) {
            Specification specification = derivation.goal().specification();
            if (!specification.is(Specification.Modifier.PARTIAL)) {
                calls.put(
                        specification.name(),
                        derivation.steps().stream()
                                .filter(step -> step.rule() instanceof Call || step.rule() instanceof Func)
                                .toList());
            }
        }
    }

    void check() {
        Components<String> components = new Components<>(
                calls.keySet(),
                caller -> callsOf(caller).stream().map(Termination::callee).toList());
        for (List<String> group : components.calleesFirst()) {
            List<SizeChange> backLinks = new ArrayList<>();
            for (String caller : group) {
                for (Derivation call : callsOf(caller)) {
                    Refusal.unless(
                            !kernel.contract(callee(call)).specification().is(Specification.Modifier.PARTIAL),
                            () -> caller + " must terminate, but calls " + callee(call) + ", which is partial");
                    if (components.together(caller, callee(call))) {
                        backLinks.add(sizeChange(call));
                    }
                }
            }
            Refusal.unless(
                    SizeChange.terminates(backLinks, BUDGET),
                    () -> "the recursion of " + group.get(0) + " makes nothing smaller, so it may never end");
        }
    }

    private List<Derivation> callsOf(String caller) {
        return calls.getOrDefault(caller, List.of());
    }

    private static String callee(Derivation call) {
        return ruleOf(call).callee();
    }

    private static Call ruleOf(Derivation call) {
        return call.rule() instanceof Func func ? func.call() : (Call) call.rule();
    }

    private SizeChange sizeChange(Derivation call) {
        Specification caller = call.goal().specification();
        Contract callee = kernel.contract(callee(call));
        Map<String, Term> passed = ruleOf(call).bindings(callee);
        Facts facts = call.goal().facts();
        Set<SizeChange.Arc> arcs = new HashSet<>();
        for (String from : measures(caller)) {
            for (String to : measures(callee.specification())) {
                Term whole = new Term.Var(from);
                if (contains(whole, passed.get(to), facts, Collections.newSetFromMap(new IdentityHashMap<>()))) {
                    arcs.add(new SizeChange.Arc(from, to, true));
                } else if (facts.same(whole, passed.get(to))) {
                    arcs.add(new SizeChange.Arc(from, to, false));
                }
            }
        }
        for (Term from : numbers(caller)) {
            for (Term to : numbers(callee.specification())) {
                Term size = new Substitution(passed).apply(to);
                if (call.goal().proves(PredicateSizes.atMost(size, from))) {
                    Term descends = new Term.Binary(
                            BinaryOp.AND, PredicateSizes.less(size, from), PredicateSizes.isNatural(from));
                    arcs.add(new SizeChange.Arc(
                            "<" + term(from), "<" + term(to), call.goal().proves(descends)));
                }
            }
        }
        return new SizeChange(caller.name(), callee(call), arcs);
    }

    /** Sizes and integer parameters. Without a prover they cannot be compared. */
    private List<Term> numbers(Specification specification) {
        List<Term> numbers = new ArrayList<>();
        if (kernel.prover() != Prover.NONE) {
            for (Heaplet heaplet : specification.pre().heap()) {
                if (heaplet instanceof Heaplet.Instance instance) {
                    instance.size().ifPresent(numbers::add);
                }
            }
            specification.parameters().stream()
                    .filter(parameter -> parameter.sort().equals("int"))
                    .forEach(parameter -> numbers.add(new Term.Var(parameter.name())));
        }
        return numbers;
    }

    private List<String> measures(Specification specification) {
        List<String> values = new ArrayList<>();
        for (Heaplet heaplet : specification.pre().heap()) {
            if (heaplet instanceof Heaplet.Instance instance
                    && kernel.inductive(instance.predicate()).predicate().isLayout()) {
                instance.value().variable().ifPresent(values::add);
            }
        }
        return values;
    }

    private static boolean contains(Term whole, Term part, Facts facts, Set<Term> visited) {
        return facts.resolve(whole) instanceof Term.Construct construct
                && visited.add(construct)
                && construct.fields().stream()
                        .anyMatch(field -> facts.same(field, part) || contains(field, part, facts, visited));
    }
}
