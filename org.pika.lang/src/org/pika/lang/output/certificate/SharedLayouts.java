package org.pika.lang.output.certificate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.ownership.Ghost;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Translation;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.Storage;

/**
 * The layouts whose blocks {@code Counting.v} shares.
 *
 * @param byValue those that C has by value, and that can lie in a counted block or come from a primitive
 * @param obstacle why the certificate does not speak of counted memory, such as "the uncounted Sll in Rose"
 */
public record SharedLayouts(List<String> counted, List<String> byValue, Optional<String> obstacle) {
    public static SharedLayouts of(Translation translation) {
        Map<String, Layout> layouts = translation.program().layouts();
        List<String> counted = layouts.values().stream()
                .filter(each -> each.isShared() && each.representation().hasBlocks())
                .map(Layout::name)
                .toList();
        if (counted.isEmpty()) {
            return new SharedLayouts(counted, List.of(), Optional.empty());
        }
        Set<String> byValue = new LinkedHashSet<>();
        pairs(translation)
                .filter(name -> isByValue(layouts.get(name).representation()))
                .forEach(byValue::add);
        List<String> obstacles = new ArrayList<>();
        Deque<String> holders = new ArrayDeque<>(counted);
        holders.addAll(byValue);
        while (!holders.isEmpty()) {
            String holder = holders.pop();
            for (String name : nested(layouts.get(holder).representation())) {
                Representation inner = layouts.get(name).representation();
                if (!inner.hasBlocks() || inner.isShared()) {
                    continue;
                }
                if (!isByValue(inner)) {
                    obstacles.add("the uncounted " + name + " in " + holder);
                } else if (byValue.add(name)) {
                    holders.add(name);
                }
            }
        }
        for (OwnedProcedure procedure : translation.procedures()) {
            procedure
                    .body()
                    .ifPresent(body -> body.forEachStep(step -> loanInBlock(step)
                            .filter(name -> layouts.get(name).isShared() || byValue.contains(name))
                            .ifPresent(name -> obstacles.add(
                                    "a block in " + procedure.signature().name() + " that only borrows its " + name))));
        }
        return new SharedLayouts(
                counted, List.copyOf(byValue), obstacles.stream().findFirst());
    }

    private static boolean isByValue(Representation layout) {
        return layout.storage() == Storage.INLINE || layout.isPlain();
    }

    private static Stream<String> pairs(Translation translation) {
        return translation.procedures().stream()
                .map(OwnedProcedure::signature)
                .filter(each -> each.primitive()
                        .filter(it -> it.operation().result() == ArrayOperation.Part.PAIR)
                        .isPresent())
                .map(each -> ((Form.Laid) each.forms().result()).layout());
    }

    private static List<String> nested(Representation holder) {
        return holder.blocks()
                .flatMap(block -> block.fields().stream())
                .flatMap(field -> field.nested().stream())
                .map(Slot.Nested::layout)
                .toList();
    }

    /** The layout of a value that is stored without being given away, in a block that is built only to be read. */
    private static Optional<String> loanInBlock(Step step) {
        return step instanceof Step.Store store
                        && store.operand().transfer() == Operand.Transfer.BORROW
                        && store.operand().ghost() instanceof Ghost.Of ghost
                        && ghost.value() instanceof Value.Use use
                        && use.variable().form() instanceof Form.Laid laid
                ? Optional.of(laid.layout())
                : Optional.empty();
    }

    /** Whether the certificate has its theorems again, of counted memory. */
    public boolean areCertified() {
        return !counted.isEmpty() && obstacle.isEmpty();
    }
}
