package org.pika.synth.directed;

import static org.pika.synth.text.SslPrinter.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.kernel.Facts;
import org.pika.synth.kernel.Fold;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Inductive;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Term;

/** Recognises and closes layouts among the cells of a precondition. */
final class LayoutFolding {
    private LayoutFolding() {}

    /** Closes an instance, after the instances of its fields, unless the precondition has it. */
    static void fold(RuleSequence script, Heaplet.Instance instance) {
        fold(script, instance, new HashSet<>());
    }

    private static void fold(RuleSequence script, Heaplet.Instance instance, Set<Term> enclosing) {
        Goal goal = script.goal();
        boolean duplicable = !goal.kernel().inductive(instance.predicate()).hasMemory();
        Term root =
                instance.arguments().isEmpty() ? Term.ANY : instance.arguments().get(0);
        // Every empty value lies at the same word, so one that is closed already belongs to another field or argument.
        boolean empty = !duplicable && goal.facts().resolve(root) instanceof Term.Int;
        if (!empty
                && goal.heap()
                        .matching(instance, access -> duplicable || access != Access.BORROWED, goal.facts())
                        .isPresent()) {
            return;
        }
        Fold fold = new Fold(instance);
        List<Heaplet> parts = fold.parts(goal);
        requireAcyclic(enclosing, root);
        for (Heaplet part : parts) {
            if (part instanceof Heaplet.Instance field) {
                fold(script, field, enclosing);
            }
        }
        enclosing.remove(root);
        script.apply(fold);
    }

    /** The arguments under which a layout holds at a pointer. A further parameter that nothing fixes is {@code _}. */
    static List<Term> describe(RuleSequence script, String predicate, Term root) {
        return describe(script, predicate, root, new HashSet<>());
    }

    private static List<Term> describe(RuleSequence script, String predicate, Term root, Set<Term> enclosing) {
        Facts facts = script.goal().facts();
        Inductive layout = script.goal().kernel().inductive(predicate);
        List<Parameter> parameters = layout.predicate().parameters();
        Optional<Inductive.Case> word = wordCase(layout, facts.resolve(root));
        if (word.isEmpty()) {
            Optional<Heaplet.Instance> closed = script.goal()
                    .heap()
                    .at(root, Heaplet.Instance.class, held -> held.predicate().equals(predicate), facts);
            if (closed.isPresent()) {
                return closed.get().arguments();
            }
        }
        Inductive.Case chosen = word.or(() -> script.goal()
                        .heap()
                        .block(root, facts)
                        .flatMap(Heaplet.Block::shape)
                        .flatMap(shape -> layout.of(shape.constructor())))
                .orElseThrow(() -> new Refusal("the precondition has no " + predicate + " at " + term(root)));
        requireAcyclic(enclosing, root);
        Map<String, Term> bindings = new HashMap<>(Map.of(parameters.get(0).name(), root));
        for (Heaplet part : chosen.clause().body().heap()) {
            if (part instanceof Heaplet.Cell cell) {
                unify(
                        List.of(cell.value()),
                        List.of(script.content(root, cell.offset()).orElse(Term.ANY)),
                        bindings);
            }
        }
        for (Heaplet part : chosen.clause().body().heap()) {
            if (part instanceof Heaplet.Instance field && !field.arguments().isEmpty()) {
                Term pointer = lookUp(field.arguments().get(0), bindings);
                unify(field.arguments(), describe(script, field.predicate(), pointer, enclosing), bindings);
            }
        }
        enclosing.remove(root);
        Term.Construct value = chosen.value().orElseThrow();
        List<Term> arguments = new ArrayList<>();
        parameters.forEach(parameter -> arguments.add(bindings.getOrDefault(parameter.name(), Term.ANY)));
        List<Term> fields =
                value.fields().stream().map(field -> lookUp(field, bindings)).toList();
        arguments.set(arguments.size() - 1, new Term.Construct(value.constructor(), fields));
        return arguments;
    }

    private static Optional<Inductive.Case> wordCase(Inductive layout, Term root) {
        return root instanceof Term.Int word && layout.predicate().isLayout()
                ? layout.representation().immediate(word.value()).map(variant -> layout.cases()
                        .get(variant.index()))
                : Optional.empty();
    }

    private static Term lookUp(Term term, Map<String, Term> bindings) {
        return term.variable()
                .map(name -> bindings.getOrDefault(name, Term.ANY))
                .orElse(term);
    }

    /** Binds each unbound variable among the patterns to the term in its place. */
    static void unify(List<Term> patterns, List<Term> terms, Map<String, Term> bindings) {
        for (int i = 0; i < Math.min(patterns.size(), terms.size()); i++) {
            if (patterns.get(i) instanceof Term.Var variable && !terms.get(i).equals(Term.ANY)) {
                bindings.putIfAbsent(variable.name(), terms.get(i));
            }
        }
    }

    private static void requireAcyclic(Set<Term> enclosing, Term root) {
        if (!enclosing.add(root)) {
            throw new Refusal("the block at " + term(root) + " contains itself");
        }
    }
}
