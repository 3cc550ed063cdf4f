package org.pika.lang.validation;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.pika.lang.core.Position;
import org.pika.lang.errors.LayoutProblem;
import org.pika.lang.errors.Problem;

/**
 * What a layout equation gives a reader of memory to know its constructor by.
 *
 * @param tags a block's literals by offset; an enumeration's word stands at 0
 */
record Representation(String constructor, Kind kind, Map<Integer, Long> tags, Position position) {
    /** The three forms of an equation. */
    enum Kind {
        NULL,
        WORD,
        BLOCK
    }

    static void requireDistinct(List<Representation> all, Consumer<Problem> report) {
        List<Representation> words = ofKind(all, Kind.WORD);
        if (!words.isEmpty() && words.size() < all.size()) {
            Representation other = all.stream()
                    .filter(each -> each.kind != Kind.WORD)
                    .findFirst()
                    .orElseThrow();
            Representation odd = words.size() * 2 < all.size() ? words.get(0) : other;
            report.accept(
                    new LayoutProblem.PartialEnumeration(odd.position, words.get(0).constructor, other.constructor));
            return;
        }
        for (Kind kind : Kind.values()) {
            List<Representation> alike = ofKind(all, kind);
            if (!shareOneTag(alike)) {
                requirePairsDistinct(alike, report);
            }
        }
    }

    private static List<Representation> ofKind(List<Representation> all, Kind kind) {
        return all.stream().filter(each -> each.kind == kind).toList();
    }

    /** The usual case, which needs no comparison of pairs: one cell has a different tag in each. */
    private static boolean shareOneTag(List<Representation> alike) {
        return alike.size() < 2
                || alike.get(0).tags.keySet().stream().anyMatch(offset -> {
                    Set<Long> seen = new HashSet<>();
                    return alike.stream()
                            .allMatch(each -> each.tags.containsKey(offset) && seen.add(each.tags.get(offset)));
                });
    }

    private static void requirePairsDistinct(List<Representation> alike, Consumer<Problem> report) {
        for (int i = 1; i < alike.size(); i++) {
            Representation later = alike.get(i);
            for (Representation earlier : alike.subList(0, i)) {
                if (!later.differsFrom(earlier)) {
                    report.accept(later.confusedWith(earlier));
                    return;
                }
            }
        }
    }

    private boolean differsFrom(Representation other) {
        return tags.entrySet().stream()
                .anyMatch(tag -> other.tags.containsKey(tag.getKey())
                        && !other.tags.get(tag.getKey()).equals(tag.getValue()));
    }

    private Problem confusedWith(Representation earlier) {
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

    private Problem ambiguous(Representation earlier, String reason, String advice) {
        return new LayoutProblem.AmbiguousConstructors(position, earlier.constructor, constructor, reason, advice);
    }
}
