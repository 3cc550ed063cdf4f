package org.pika.synth.kernel;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayOperation.Part;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** Checks that a primitive is stated as its C behaves: what it borrows, consumes and gives, and that it promises no more. */
final class PrimitiveContracts {
    private static final int RESULT = -1;

    private final Kernel kernel;
    private final Specification primitive;

    /** A layout at a parameter, or at the {@link #RESULT}. */
    private record Passed(int position, String layout, Access access) {}

    private PrimitiveContracts(Kernel kernel, Specification primitive) {
        this.kernel = kernel;
        this.primitive = primitive;
    }

    static void require(Kernel kernel, Specification specification) {
        new PrimitiveContracts(kernel, specification)
                .check(specification.primitive().orElseThrow());
    }

    private void check(ArrayPrimitive stated) {
        ArrayOperation operation = stated.operation();
        int operands = operation.operands().size();
        Set<Passed> passed = passed(primitive);
        String array = layoutAt(passed, operation.arrayPosition() < operands ? operation.arrayPosition() : RESULT);
        Optional<String> item = item(array);
        Set<Passed> wanted = new HashSet<>();
        for (int i = 0; i < operands; i++) {
            Part part = operation.operands().get(i);
            if (part == Part.OTHER_ARRAY) {
                insist(item.isEmpty() && item(layoutAt(passed, i)).isEmpty());
                add(wanted, i, Optional.of(layoutAt(passed, i)), true);
            } else {
                add(wanted, i, part.isArray() ? Optional.of(array) : item.filter(it -> part.isItem()), part.isLent());
            }
        }
        Optional<String> result =
                switch (operation.result()) {
                    case ARRAY -> Optional.of(array);
                    case ITEM -> item;
                    case PAIR, OTHER_ARRAY -> Optional.of(layoutAt(passed, RESULT));
                    case NUMBER, INDEX, TRUTH, LENT_ITEM, LENT_ARRAY, NOTHING -> Optional.empty();
                };
        add(wanted, RESULT, result, false);
        boolean hasResult = operation.result() != Part.NOTHING;
        insist(passed.equals(wanted)
                && !primitive.isGoal()
                && primitive.parameters().size() == operands + (hasResult ? 1 : 0)
                && primitive.parameters().get(primitive.parameters().size() - 1).isResult() == hasResult);
        requireNoPromise(operation == ArrayOperation.COPY);
        insist(stated.helper().map(this::helper).orElse(Set.of()).equals(helperOf(operation, array, result)));
    }

    /** All that a caller learns is an uninterpreted relation, and that a copy holds the value of its argument. */
    private void requireNoPromise(boolean keepsValue) {
        insist(primitive.post().pure().stream()
                .allMatch(fact -> fact instanceof Term.Relation relation
                        && !kernel.file().predicates().containsKey(relation.name())));
        Set<String> old = Terms.variables(primitive.pre());
        primitive.parameters().forEach(parameter -> old.add(parameter.name()));
        for (Heaplet heaplet : primitive.post().heap()) {
            Term value = heaplet instanceof Heaplet.Instance made ? made.value() : ((Heaplet.Cell) heaplet).value();
            insist(value.variable().filter(name -> !old.contains(name)).isPresent()
                    || keepsValue && heaplet instanceof Heaplet.Instance && holds(primitive.pre(), value));
        }
    }

    private static boolean holds(Assertion assertion, Term value) {
        return assertion.heap().stream()
                .anyMatch(each -> each instanceof Heaplet.Instance instance
                        && instance.value().equals(value));
    }

    /** What the helper must take and give. Where that is nothing, there is no helper. */
    private Set<Passed> helperOf(ArrayOperation operation, String array, Optional<String> result) {
        Optional<String> item = item(array);
        Optional<String> withMemory = item.filter(it -> kernel.inductive(it).hasMemory());
        Set<Passed> wanted = new HashSet<>();
        if (operation.result() == Part.PAIR) {
            add(wanted, 0, item, false);
            add(wanted, 1, Optional.of(array), false);
            add(wanted, RESULT, result, false);
        } else if (operation == ArrayOperation.CONVERT) {
            add(wanted, 0, item, true);
            add(wanted, RESULT, item(result.orElseThrow()), false);
        } else if (operation == ArrayOperation.COPY) {
            add(wanted, 0, withMemory, true);
            add(wanted, RESULT, withMemory, false);
        } else if (operation == ArrayOperation.FREE) {
            add(wanted, 0, withMemory, false);
        }
        return wanted;
    }

    private Set<Passed> helper(String name) {
        Specification helper = kernel.file().specifications().get(name);
        insist(helper != null && !helper.is(Specification.Modifier.PARTIAL));
        return passed(helper);
    }

    private void add(Set<Passed> wanted, int position, Optional<String> layout, boolean isLent) {
        layout.ifPresent(it -> wanted.add(
                new Passed(position, it, isLent && kernel.inductive(it).hasMemory() ? Access.BORROWED : Access.OWNED)));
    }

    private Optional<String> item(String array) {
        Inductive layout = kernel.inductive(array);
        insist(layout.predicate().isArray());
        return layout.representation().item().nested().map(Slot.Nested::layout);
    }

    private String layoutAt(Set<Passed> passed, int position) {
        Optional<Passed> found =
                passed.stream().filter(each -> each.position == position).findFirst();
        insist(found.isPresent());
        return found.orElseThrow().layout;
    }

    /** The layouts of a contract, whose only other memory must be the cell for its result. */
    private Set<Passed> passed(Specification contract) {
        List<Term> parameters = contract.parameters().stream()
                .<Term>map(each -> new Term.Var(each.name()))
                .toList();
        Optional<Term> out = contract.parameters().stream()
                .filter(Parameter::isResult)
                .findFirst()
                .map(each -> new Term.Var(each.name()));
        Set<Passed> passed = new HashSet<>();
        for (Assertion side : List.of(contract.pre(), contract.post())) {
            List<Term> results = new ArrayList<>();
            for (Heaplet heaplet : side.heap()) {
                if (!(heaplet instanceof Heaplet.Instance)) {
                    insist(heaplet instanceof Heaplet.Cell cell
                            && cell.offset() == 0
                            && out.equals(Optional.of(cell.base()))
                            && cell.access() == Access.OWNED
                            && results.add(cell.value()));
                }
            }
            insist(results.size() == (out.isPresent() ? 1 : 0));
            for (Heaplet.Instance instance : Iterables.filter(side.heap(), Heaplet.Instance.class)) {
                boolean isResult = side == contract.post();
                int position = instance.arguments().isEmpty()
                        ? -1
                        : (isResult ? results : parameters)
                                .indexOf(instance.arguments().get(0));
                insist(position >= 0
                        && passed.add(
                                new Passed(isResult ? RESULT : position, instance.predicate(), instance.access())));
            }
        }
        return passed;
    }

    private void insist(boolean holds) {
        Refusal.unless(holds, () -> primitive.name() + " is not stated as that primitive must be");
    }
}
