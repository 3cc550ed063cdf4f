package org.pika.lang.run.machine.picture;

import java.util.List;
import org.pika.lang.run.machine.HeapImage;

/**
 * What to paint, in pixels from the top left. Text is set in a monospaced font whose characters are at most
 * {@link #CHARACTER_WIDTH} wide (13 pixels high), centred vertically in its rectangle and {@link #INSET} from its sides.
 */
public record Picture(int width, int height, List<Box> boxes, List<Arrow> arrows) {
    public static final int CHARACTER_WIDTH = 8;
    public static final int ROW_HEIGHT = 22;
    public static final int INSET = 8;

    /** A place. */
    public record Point(int x, int y) {}

    /** A rectangle. */
    public record Bounds(int x, int y, int width, int height) {
        public int right() {
            return x + width;
        }

        public int bottom() {
            return y + height;
        }

        int middleX() {
            return x + width / 2;
        }

        public int middleY() {
            return y + height / 2;
        }
    }

    /** A title row, with the title on the left and the note on the right, above a column of cells. */
    public record Box(Kind kind, Bounds bounds, String title, String note, List<Cell> cells) {
        public Bounds titleBounds() {
            return new Bounds(bounds.x(), bounds.y(), bounds.width(), ROW_HEIGHT);
        }
    }

    /** What a box stands for. Only a block has cells. */
    public enum Kind {
        /** A block of memory. */
        BLOCK,
        /** A caption or a variable: text without a border. */
        LABEL,
        /** Memory that is not drawn: a dashed border. */
        ELSEWHERE
    }

    /** A row of a block, with the label on the left and the text on the right. A drawn pointer has no text. */
    public record Cell(HeapImage.Role role, Bounds bounds, String label, String text) {}

    /** A line through the points, with a dot at the first and a head at the last. Back pointers are dashed. */
    public record Arrow(List<Point> points, boolean isBack) {
        private static final int HEAD_LENGTH = 8;
        private static final int HEAD_HALF_WIDTH = 4;

        /** The corners of the head. Every segment is horizontal or vertical. */
        public List<Point> head() {
            Point tip = points.get(points.size() - 1);
            Point before = points.get(points.size() - 2);
            int dx = Integer.signum(tip.x() - before.x());
            int dy = Integer.signum(tip.y() - before.y());
            Point base = new Point(tip.x() - dx * HEAD_LENGTH, tip.y() - dy * HEAD_LENGTH);
            return List.of(
                    tip,
                    new Point(base.x() + dy * HEAD_HALF_WIDTH, base.y() + dx * HEAD_HALF_WIDTH),
                    new Point(base.x() - dy * HEAD_HALF_WIDTH, base.y() - dx * HEAD_HALF_WIDTH));
        }
    }
}
