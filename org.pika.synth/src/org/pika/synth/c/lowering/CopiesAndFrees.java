package org.pika.synth.c.lowering;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Trusted step: finds each layout's copy and free, by their contracts and not by their names.
 *
 * <pre>
 *  copy(x, out)  { &amp;L(x, v) ** out :-&gt; _ }  { out :-&gt; r ** L(r, v) }
 *  free(x)       { L(x, v) }                  { emp }
 * </pre>
 */
public final class CopiesAndFrees {
    private final Map<String, String> copies = new HashMap<>();
    private final Map<String, String> frees = new HashMap<>();
    private final Set<String> freeing = new HashSet<>();

    public CopiesAndFrees(List<Procedure> procedures, List<Specification> primitives) {
        primitives.stream()
                .filter(each -> each.primitive().orElseThrow().operation() == ArrayOperation.FREE)
                .forEach(each -> freeing.add(each.name()));
        for (Procedure procedure : procedures) {
            Specification contract = procedure.specification();
            argument(contract).filter(it -> takesApart(procedure, root(it))).ifPresent(argument -> {
                if (isCopy(contract, argument)) {
                    copies.putIfAbsent(argument.predicate(), contract.name());
                } else if (isFree(contract, argument)) {
                    frees.putIfAbsent(argument.predicate(), contract.name());
                    freeing.add(contract.name());
                }
            });
        }
    }

    public Optional<String> copy(String layout) {
        return Optional.ofNullable(copies.get(layout));
    }

    public Optional<String> free(String layout) {
        return Optional.ofNullable(frees.get(layout));
    }

    boolean isFree(String procedure) {
        return freeing.contains(procedure);
    }

    /** The one layout that a procedure is given, if it ends for every value of that. */
    private static Optional<Heaplet.Instance> argument(Specification contract) {
        List<Heaplet.Instance> given = instances(contract.pre());
        boolean isTotal = contract.pre().pure().isEmpty() && !contract.is(Specification.Modifier.PARTIAL);
        return isTotal && given.size() == 1 && !contract.parameters().isEmpty()
                ? Optional.of(given.get(0))
                        .filter(it ->
                                root(it).equals(variable(contract.parameters().get(0))))
                        .filter(it -> it.value() instanceof Term.Var)
                : Optional.empty();
    }

    private static boolean isFree(Specification contract, Heaplet.Instance argument) {
        return argument.access() == Access.OWNED
                && contract.parameters().size() == 1
                && contract.post().heap().isEmpty();
    }

    private static boolean isCopy(Specification contract, Heaplet.Instance argument) {
        List<Parameter> parameters = contract.parameters();
        List<Heaplet.Instance> made = instances(contract.post());
        if (parameters.size() != 2 || !parameters.get(1).isResult() || made.size() != 1) {
            return false;
        }
        Term result = root(made.get(0));
        Set<Heaplet> promised = Set.of(
                new Heaplet.Cell(variable(parameters.get(1)), 0, result, Access.OWNED),
                new Heaplet.Instance(argument.predicate(), List.of(result, argument.value()), Access.OWNED));
        return argument.access() == Access.BORROWED
                && contract.pre().heap().size() == 2
                && promised.equals(Set.copyOf(contract.post().heap()))
                && result.variable()
                        .filter(name -> !Terms.variables(contract.post().pure()).contains(name))
                        .isPresent();
    }

    /** Whether the body is one match that hands its subject to nothing else, so that its count does not change. */
    private static boolean takesApart(Procedure procedure, Term root) {
        return procedure.body().size() == 1
                && procedure.body().get(0) instanceof Statement.Match match
                && match.subject().equals(root)
                && match.otherwise().isEmpty()
                && match.arms().stream()
                        .flatMap(arm -> arm.body().stream())
                        .allMatch(step -> step instanceof Statement.Unshare unshare
                                ? unshare.base().equals(root)
                                : step instanceof Statement.Load
                                        || step instanceof Statement.Free
                                        || !Unpacking.mayUse(step, root));
    }

    private static List<Heaplet.Instance> instances(Assertion assertion) {
        return assertion.heap().stream()
                .filter(Heaplet.Instance.class::isInstance)
                .map(Heaplet.Instance.class::cast)
                .toList();
    }

    private static Term root(Heaplet.Instance instance) {
        return instance.arguments().get(0);
    }

    private static Term variable(Parameter parameter) {
        return new Term.Var(parameter.name());
    }
}
