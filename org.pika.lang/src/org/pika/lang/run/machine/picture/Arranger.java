package org.pika.lang.run.machine.picture;

import static org.pika.lang.run.machine.picture.Picture.CHARACTER_WIDTH;
import static org.pika.lang.run.machine.picture.Picture.INSET;
import static org.pika.lang.run.machine.picture.Picture.ROW_HEIGHT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.lang.run.machine.picture.Picture.Arrow;
import org.pika.lang.run.machine.picture.Picture.Bounds;
import org.pika.lang.run.machine.picture.Picture.Box;
import org.pika.lang.run.machine.picture.Picture.Point;

/**
 * Places sketches from left to right, a column for each depth. Every subtree has a horizontal band to itself, and
 * arrows run in the gaps between columns and bands, so none crosses a box.
 */
final class Arranger {
    private static final int MARGIN = 20;
    private static final int BAND_GAP = 28;
    private static final int LANE = 10;
    private static final int DOT_INSET = 12;
    private static final int LEAST_SPACES = 2;

    private final List<Integer> widths = new ArrayList<>();
    private final List<Integer> lanes = new ArrayList<>();
    private final List<Box> boxes = new ArrayList<>();
    private final List<Arrow> arrows = new ArrayList<>();
    private final Map<Long, Bounds> placed = new HashMap<>();

    private Arranger() {}

    static Picture arrange(List<Sketch> roots) {
        Arranger arranger = new Arranger();
        roots.forEach(root -> arranger.measure(root, 0));
        int y = MARGIN;
        for (Sketch root : roots) {
            y = arranger.place(root, 0, y) + BAND_GAP;
        }
        int right = arranger.boxes.stream()
                .mapToInt(box -> box.bounds().right())
                .max()
                .orElse(0);
        return new Picture(right + MARGIN, y, List.copyOf(arranger.boxes), List.copyOf(arranger.arrows));
    }

    private void measure(Sketch sketch, int depth) {
        if (depth == widths.size()) {
            widths.add(0);
            lanes.add(0);
        }
        widths.set(depth, Math.max(widths.get(depth), widthOf(sketch)));
        lanes.set(depth, Math.max(lanes.get(depth), sketch.children().size()));
        sketch.children().forEach(child -> measure(child, depth + 1));
    }

    private static int widthOf(Sketch sketch) {
        int characters = sketch.title().length()
                + (sketch.note().isEmpty() ? 0 : LEAST_SPACES + sketch.note().length());
        for (Sketch.Row row : sketch.rows()) {
            characters = Math.max(
                    characters,
                    row.label().length() + LEAST_SPACES + Math.max(1, row.text().length()));
        }
        return characters * CHARACTER_WIDTH + 2 * INSET;
    }

    private int left(int depth) {
        int x = MARGIN;
        for (int column = 0; column < depth; column++) {
            x += widths.get(column) + (lanes.get(column) + 3) * LANE;
        }
        return x;
    }

    /** Gives the bottom of the subtree's band. */
    private int place(Sketch sketch, int depth, int top) {
        int width = sketch.kind() == Picture.Kind.BLOCK ? widths.get(depth) : widthOf(sketch);
        Bounds bounds = new Bounds(left(depth), top, width, (1 + sketch.rows().size()) * ROW_HEIGHT);
        List<Picture.Cell> cells = new ArrayList<>();
        List<Point> sources = new ArrayList<>();
        placed.put(sketch.id(), bounds);
        sketch.target().ifPresent(target -> sources.add(new Point(bounds.right(), bounds.middleY())));
        for (Sketch.Row row : sketch.rows()) {
            Bounds cell = new Bounds(bounds.x(), top + (1 + cells.size()) * ROW_HEIGHT, width, ROW_HEIGHT);
            cells.add(new Picture.Cell(row.role(), cell, row.label(), row.text()));
            row.child().ifPresent(child -> sources.add(new Point(cell.right() - DOT_INSET, cell.middleY())));
            if (row.back() != 0) {
                arrows.add(backArrow(cell, bounds, depth, placed.get(row.back())));
            }
        }
        boxes.add(new Box(sketch.kind(), bounds, sketch.title(), sketch.note(), List.copyOf(cells)));
        return Math.max(bounds.bottom(), placeChildren(sketch.children(), sources, depth, top));
    }

    private int placeChildren(List<Sketch> children, List<Point> sources, int depth, int top) {
        int bottom = top - BAND_GAP;
        for (int i = 0; i < children.size(); i++) {
            int childTop = bottom + BAND_GAP;
            Point from = sources.get(i);
            Point to = new Point(left(depth + 1), childTop + ROW_HEIGHT / 2);
            // Of two arrows that turn the same way, the one that starts farther along turns first.
            int lane = to.y() < from.y() ? 1 + i : children.size() - i;
            int x = left(depth) + widths.get(depth) + lane * LANE;
            List<Point> points = from.y() == to.y()
                    ? List.of(from, to)
                    : List.of(from, new Point(x, from.y()), new Point(x, to.y()), to);
            arrows.add(new Arrow(points, false));
            bottom = place(children.get(i), depth + 1, childTop);
        }
        return bottom;
    }

    /** To the parent from below; to the block itself or a farther ancestor from above. */
    private Arrow backArrow(Bounds cell, Bounds own, int depth, Bounds target) {
        Point from = new Point(cell.x(), cell.middleY());
        int x = own.x() - LANE - LANE / 2;
        boolean isParent = target.x() == left(depth - 1) && depth > 0;
        int y = isParent ? Math.max(from.y(), target.bottom() + BAND_GAP / 2) : target.y() - BAND_GAP / 2;
        Point to = new Point(target.middleX(), isParent ? target.bottom() : target.y());
        return new Arrow(List.of(from, new Point(x, from.y()), new Point(x, y), new Point(to.x(), y), to), true);
    }
}
