package org.pika.synth.directed;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Contract;
import org.pika.synth.kernel.FreeTemp;
import org.pika.synth.kernel.Read;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;

/** Turns the {@code func}s of one branch into calls, finding what the callee's logical variables stand for. */
final class FuncCalls {
    private final RuleSequence script;
    private final PredicateNames names;
    private final Equations equations;
    /** The facts that the branch expects of its calls, by relation and in order. */
    private final Map<String, List<Term.Relation>> expected = new HashMap<>();

    FuncCalls(RuleSequence script, PredicateNames names, Equations equations, List<Term> pure) {
        this.script = script;
        this.names = names;
        this.equations = equations;
        for (Term conjunct : pure) {
            if (conjunct instanceof Term.Relation fact) {
                expected.computeIfAbsent(fact.name(), key -> new LinkedList<>()).add(fact);
            }
        }
    }

    void perform(Heaplet.Func func) {
        Contract contract = script.goal().kernel().contract(func.callee());
        if (contract.parameters().size() != func.arguments().size()) {
            throw new Refusal(func.callee() + " takes " + contract.parameters().size() + " arguments");
        }
        Map<String, Term> bindings = Substitution.bind(contract.specification().parameters(), func.arguments());
        List<Heaplet> pre = contract.specification().pre().heap();
        pre.forEach(wanted -> bindGhosts(wanted, bindings));
        for (Term promised : contract.specification().post().pure()) {
            if (promised instanceof Term.Relation relation) {
                adoptExpected(relation, contract, bindings);
            }
        }
        contract.ghosts().forEach(ghost -> bindings.putIfAbsent(ghost, Term.NULL));
        pre.forEach(wanted -> supply(new Substitution(bindings).apply(wanted)));
        nameResults(contract, bindings);
        script.apply(new Call(
                func.callee(),
                func.arguments(),
                contract.ghosts().stream().map(bindings::get).toList(),
                contract.results().stream()
                        .map(result -> bindings.get(result).variable().orElseThrow())
                        .toList()));
        func.arguments().forEach(argument -> argument.variable().ifPresent(this::collect));
    }

    private void bindGhosts(Heaplet wanted, Map<String, Term> bindings) {
        Heaplet here = new Substitution(bindings).apply(wanted);
        if (wanted instanceof Heaplet.Cell cell && cell.value() instanceof Term.Var ghost) {
            Heaplet.Cell address = (Heaplet.Cell) here;
            script.content(address.base(), address.offset())
                    .ifPresent(held -> bindings.putIfAbsent(ghost.name(), held));
        } else if (wanted instanceof Heaplet.Instance instance
                && !instance.arguments().isEmpty()) {
            Term root = ((Heaplet.Instance) here).arguments().get(0);
            LayoutFolding.unify(
                    instance.arguments(), LayoutFolding.describe(script, instance.predicate(), root), bindings);
        }
    }

    /** Takes the branch's own names, for inputs and results, from the first fact that this call will establish. */
    private void adoptExpected(Term.Relation promised, Contract contract, Map<String, Term> bindings) {
        Iterator<Term.Relation> facts =
                expected.getOrDefault(promised.name(), List.of()).iterator();
        while (facts.hasNext()) {
            List<Term> wanted = facts.next().arguments();
            if (establishes(promised.arguments(), wanted, contract, bindings)) {
                facts.remove();
                for (int i = 0; i < wanted.size(); i++) {
                    if (promised.arguments().get(i) instanceof Term.Var variable
                            && !contract.parameters().contains(variable.name())) {
                        bindings.put(variable.name(), wanted.get(i));
                    }
                }
                return;
            }
        }
    }

    private boolean establishes(List<Term> promised, List<Term> wanted, Contract contract, Map<String, Term> bindings) {
        boolean fits = promised.size() == wanted.size();
        for (int i = 0; fits && i < promised.size(); i++) {
            Term argument = wanted.get(i);
            if (promised.get(i).variable().filter(contract.results()::contains).isPresent()) {
                fits = argument instanceof Term.Var result && !script.goal().isUniversal(result.name());
            } else {
                fits = equations.solveFor(List.of(argument))
                        && script.goal().facts().same(new Substitution(bindings).apply(promised.get(i)), argument);
            }
        }
        return fits;
    }

    /** Closes a layout that the callee consumes, or fills a cell that it expects to find filled. */
    private void supply(Heaplet wanted) {
        if (wanted instanceof Heaplet.Instance instance && wanted.access() == Access.OWNED) {
            LayoutFolding.fold(script, instance);
        } else if (wanted instanceof Heaplet.Cell cell && !cell.value().equals(Term.ANY)) {
            script.store(cell);
        }
    }

    private void nameResults(Contract contract, Map<String, Term> bindings) {
        for (Heaplet heaplet : contract.specification().post().heap()) {
            if (heaplet instanceof Heaplet.Cell cell && cell.value() instanceof Term.Var result) {
                new Substitution(bindings)
                        .apply(cell.base())
                        .variable()
                        .filter(this::isTemp)
                        .ifPresent(
                                temp -> bindings.putIfAbsent(result.name(), new Term.Var(PredicateNames.plain(temp))));
            }
        }
        for (String result : contract.results()) {
            bindings.computeIfAbsent(result, stem -> new Term.Var(names.fresh(stem)));
        }
    }

    /** Reads what a call left in a temporary cell, and ends the cell. */
    private void collect(String argument) {
        if (isTemp(argument)) {
            Term cell = new Term.Var(argument);
            String name = PredicateNames.plain(argument);
            if (script.content(cell, 0).equals(Optional.of(new Term.Var(name)))
                    && !script.goal().programVariables().contains(name)) {
                script.apply(new Read(name, cell, 0));
            }
            script.apply(new FreeTemp(argument));
        }
    }

    private boolean isTemp(String variable) {
        return variable.startsWith("@")
                && script.goal()
                        .heap()
                        .at(
                                new Term.Var(variable),
                                Heaplet.Temp.class,
                                temp -> true,
                                script.goal().facts())
                        .isPresent();
    }
}
