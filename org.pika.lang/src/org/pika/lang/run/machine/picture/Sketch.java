package org.pika.lang.run.machine.picture;

import java.util.List;
import java.util.Optional;
import org.pika.lang.run.machine.HeapImage;

/**
 * A tree of boxes without coordinates.
 *
 * @param id what a back pointer calls this box; 0 if none points here
 * @param target what a label points to
 */
record Sketch(Picture.Kind kind, long id, String title, String note, List<Row> rows, Optional<Sketch> target) {
    /** A cell, which may point to a child, or back to the box {@code back} if that is not 0. */
    record Row(HeapImage.Role role, String label, String text, Optional<Sketch> child, long back) {
        static Row of(HeapImage.Role role, String label, String text) {
            return new Row(role, label, text, Optional.empty(), 0);
        }

        static Row pointer(String label, Sketch child) {
            return new Row(HeapImage.Role.POINTER, label, "", Optional.of(child), 0);
        }

        static Row link(String label, String text, long back) {
            return new Row(HeapImage.Role.LINK, label, text, Optional.empty(), back);
        }
    }

    static Sketch block(long id, String title, String note, List<Row> rows) {
        return new Sketch(Picture.Kind.BLOCK, id, title, note, rows, Optional.empty());
    }

    static Sketch label(String text, Optional<Sketch> target) {
        return new Sketch(Picture.Kind.LABEL, 0, text, "", List.of(), target);
    }

    static Sketch elsewhere(String text) {
        return new Sketch(Picture.Kind.ELSEWHERE, 0, text, "", List.of(), Optional.empty());
    }

    List<Sketch> children() {
        return target.map(List::of)
                .orElseGet(
                        () -> rows.stream().flatMap(row -> row.child().stream()).toList());
    }
}
