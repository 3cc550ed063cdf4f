package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.CoqTermWriter.heaplets;
import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;
import static org.pika.lang.output.certificate.Gallina.strings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pika.synth.kernel.Contract;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;
import org.pika.synth.ssl.Width;

/**
 * What the checker is asked to show of one procedure: its SSL contract, with the Pika function in place of the function predicate.
 *
 * @param function what it computes; without one, it keeps the value of its argument
 * @param rank above that of any procedure to which it hands its whole task
 */
record Claim(Contract contract, Optional<String> function, Optional<Operator> accumulator, int rank) {
    String name() {
        return contract.specification().name();
    }

    private List<Term> related() {
        return ((Term.Relation) contract.specification().post().pure().get(0)).arguments();
    }

    private boolean isResult(Term term) {
        return term.variable().filter(contract.results()::contains).isPresent();
    }

    private List<Term> operands() {
        Stream<Term> constants = contract.specification().primitive().stream()
                .flatMap(primitive -> CoqArrays.constants(primitive).stream())
                .map(Term.Int::new);
        return Stream.concat(constants, related().stream().filter(term -> !isResult(term)))
                .toList();
    }

    /** The variable for the value of the result, or empty if there is none. */
    String resultValue() {
        return related().stream()
                .filter(this::isResult)
                .findFirst()
                .flatMap(Term::variable)
                .orElse("");
    }

    /** The variable for the pointer or the word that stands for a result of a data type, or empty. */
    String resultWord() {
        String value = resultValue();
        return contract.results().stream()
                .filter(name -> !name.equals(value))
                .findFirst()
                .orElse("");
    }

    private List<Heaplet> precondition(Access access) {
        return contract.specification().pre().heap().stream()
                .filter(heaplet -> heaplet.access() == access)
                .toList();
    }

    private List<Heaplet> takes() {
        List<Heaplet> takes = new ArrayList<>(
                withWidths(precondition(Access.OWNED), contract.specification().parameters()));
        List<Term> bounds = contract.specification().pre().pure();
        for (String parameter : bounds.isEmpty() ? List.<String>of() : contract.parameters()) {
            Stream.of(Width.values())
                    .filter(width ->
                            bounds.containsAll(Terms.conjuncts(width.range().test(new Term.Var(parameter)))))
                    .forEach(width -> takes.add(CoqTermWriter.within(width, parameter)));
        }
        return takes;
    }

    private List<Heaplet> gives() {
        return withWidths(
                contract.specification().post().heap(), contract.specification().ghosts());
    }

    private static List<Heaplet> withWidths(List<Heaplet> heap, List<Parameter> variables) {
        return Stream.concat(
                        heap.stream(),
                        variables.stream()
                                .filter(each -> each.width().isNarrow())
                                .map(each -> CoqTermWriter.within(each.width(), each.name())))
                .toList();
    }

    /** The claim as a {@code contract} of the support library. */
    String asContract() {
        String way = accumulator
                .map(operator -> operator == Operator.ADD ? "Accumulate Sum " : "Accumulate Product ")
                .orElse("Compute ");
        String meaning = function.map(name -> "(" + way + string(name) + ")").orElse("Keep");
        return "Contract " + string(name()) + " " + strings(contract.parameters()) + " " + strings(contract.ghosts())
                + line(1) + meaning + " " + CoqTermWriter.terms(operands()) + " " + string(resultValue()) + " "
                + string(resultWord())
                + line(1) + heaplets(precondition(Access.BORROWED))
                + " " + heaplets(takes())
                + " " + heaplets(gives()) + " " + rank;
    }
}
