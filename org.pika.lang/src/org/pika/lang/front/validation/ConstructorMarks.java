package org.pika.lang.front.validation;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pika.lang.core.Position;
import org.pika.lang.errors.LayoutProblem;
import org.pika.lang.errors.Problem;
import org.pika.synth.representation.Discriminant;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/**
 * What a layout equation gives a reader of memory to know its constructor by.
 *
 * @param tags a block's literals; a constructor's word stands in cell 0
 */
record ConstructorMarks(String constructor, Kind kind, List<Slot.Tag> tags, Position position) {
    /** The three forms of an equation. */
    enum Kind {
        NULL,
        WORD,
        BLOCK
    }

    static void requireDistinct(List<ConstructorMarks> all, Consumer<Problem> report) {
        List<ConstructorMarks> words =
                all.stream().filter(each -> each.kind != Kind.BLOCK).toList();
        List<ConstructorMarks> blocks =
                all.stream().filter(each -> each.kind == Kind.BLOCK).toList();
        words.stream()
                .filter(each -> !blocks.isEmpty() && !Variant.Immediate.BESIDE_BLOCKS.holds(each.word()))
                .forEach(each -> report.accept(new LayoutProblem.ConstantLikeAddress(
                        each.position, each.constructor, each.word(), blocks.get(0).constructor)));
        for (List<ConstructorMarks> alike : List.of(words, blocks)) {
            List<Variant> variants = IntStream.range(0, alike.size())
                    .mapToObj(i -> alike.get(i).variant(i))
                    .toList();
            Discriminant.confusion(variants)
                    .map(pair -> alike.get(pair.later().index())
                            .confusedWith(alike.get(pair.earlier().index())))
                    .ifPresent(report);
        }
    }

    private long word() {
        return tags.isEmpty() ? 0 : tags.get(0).value();
    }

    /** Only as much of it as tells it from the others. */
    private Variant variant(int index) {
        return kind == Kind.BLOCK
                ? new Variant.Block(index, constructor, 0, List.of(), tags, List.of())
                : new Variant.Immediate(index, constructor, word());
    }

    private Problem confusedWith(ConstructorMarks earlier) {
        return switch (earlier.kind == Kind.WORD ? Kind.WORD : kind) {
            case NULL ->
                ambiguous(
                        earlier,
                        "both are `emp`, the null pointer",
                        "only one can be; make the other a word, as in `x == 1`");
            case WORD -> ambiguous(earlier, "both are the word " + word(), "give each its own number");
            case BLOCK ->
                ambiguous(
                        earlier,
                        "no cell holds a different tag in each",
                        "store a different number of one width at one offset of both, as in `x :-> 0` and `x :-> 1`");
        };
    }

    private Problem ambiguous(ConstructorMarks earlier, String reason, String advice) {
        return new LayoutProblem.AmbiguousConstructors(position, earlier.constructor, constructor, reason, advice);
    }
}
