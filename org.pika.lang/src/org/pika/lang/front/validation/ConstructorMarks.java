package org.pika.lang.front.validation;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pika.lang.core.Position;
import org.pika.lang.errors.LayoutProblem;
import org.pika.lang.errors.Problem;
import org.pika.synth.representation.Discriminant;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/**
 * What a layout equation gives a reader of memory to know its constructor by.
 *
 * @param tags a block's literals by offset; an enumeration's word stands at 0
 */
record ConstructorMarks(String constructor, Kind kind, Map<Integer, Long> tags, Position position) {
    /** The three forms of an equation. */
    enum Kind {
        NULL,
        WORD,
        BLOCK
    }

    static void requireDistinct(List<ConstructorMarks> all, Consumer<Problem> report) {
        List<ConstructorMarks> words = ofKind(all, Kind.WORD);
        if (!words.isEmpty() && words.size() < all.size()) {
            ConstructorMarks other = all.stream()
                    .filter(each -> each.kind != Kind.WORD)
                    .findFirst()
                    .orElseThrow();
            ConstructorMarks odd = words.size() * 2 < all.size() ? words.get(0) : other;
            report.accept(
                    new LayoutProblem.PartialEnumeration(odd.position, words.get(0).constructor, other.constructor));
            return;
        }
        for (Kind kind : Kind.values()) {
            List<ConstructorMarks> alike = ofKind(all, kind);
            List<Variant> variants = IntStream.range(0, alike.size())
                    .mapToObj(i -> alike.get(i).variant(i))
                    .toList();
            Discriminant.confusion(variants)
                    .map(pair -> alike.get(pair.later().index())
                            .confusedWith(alike.get(pair.earlier().index())))
                    .ifPresent(report);
        }
    }

    private static List<ConstructorMarks> ofKind(List<ConstructorMarks> all, Kind kind) {
        return all.stream().filter(each -> each.kind == kind).toList();
    }

    /** Only as much of it as tells it from the others. */
    private Variant variant(int index) {
        List<Slot.Tag> slots = tags.entrySet().stream()
                .map(tag -> new Slot.Tag(Extent.ofCell(tag.getKey()), tag.getValue()))
                .toList();
        return kind == Kind.BLOCK
                ? new Variant.Block(index, constructor, 0, List.of(), slots, List.of())
                : new Variant.Immediate(index, constructor, tags.getOrDefault(0, 0L));
    }

    private Problem confusedWith(ConstructorMarks earlier) {
        return switch (kind) {
            case NULL ->
                ambiguous(
                        earlier,
                        "both are `emp`, the null pointer",
                        "only one can be; give the other a tag, as in `x :-> 0`, or make all of them words, as in `x == 0`");
            case WORD -> ambiguous(earlier, "both are the word " + tags.get(0), "give each its own number");
            case BLOCK ->
                ambiguous(
                        earlier,
                        "no cell holds a different tag in each",
                        "store a different number at one offset of both, as in `x :-> 0` and `x :-> 1`");
        };
    }

    private Problem ambiguous(ConstructorMarks earlier, String reason, String advice) {
        return new LayoutProblem.AmbiguousConstructors(position, earlier.constructor, constructor, reason, advice);
    }
}
