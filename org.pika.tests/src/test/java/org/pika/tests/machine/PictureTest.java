package org.pika.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.run.machine.picture.HeapPicture;
import org.pika.lang.run.machine.picture.LayoutPicture;
import org.pika.lang.run.machine.picture.Picture;
import org.pika.lang.run.machine.picture.Picture.Bounds;
import org.pika.lang.run.machine.picture.Picture.Point;

class PictureTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Nil",
                "upTo 4",
                "lower Tagged (upTo 2)",
                "full 4",
                "Node Leaf Red true (full 2)",
                "full 9",
                "dag 12"
            })
    void nothingOverlaps(String expression) {
        assertTidy(HeapPicture.of(Shapes.of(expression).heap()));
    }

    @Test
    void aListIsOneRowWithAnArrowForEachPointer() {
        Picture picture = HeapPicture.of(Shapes.of("upTo 4").heap());
        assertEquals(
                1,
                picture.boxes().stream().map(box -> box.bounds().y()).distinct().count());
        assertEquals(
                4, picture.arrows().stream().filter(arrow -> !arrow.isBack()).count());
        assertEquals(3, picture.arrows().stream().filter(Picture.Arrow::isBack).count());
    }

    @Test
    void aSharedBlockIsDrawnOnceWithItsCount() {
        assertEquals(
                List.of("result", "Dag Fork 1", "Dag Fork 2", "@4 again"),
                HeapPicture.of(Shapes.of("dag 2").heap()).boxes().stream()
                        .map(box -> box.title()
                                + (box.cells().isEmpty()
                                        ? ""
                                        : " " + box.cells().get(0).text()))
                        .toList());
    }

    @Test
    void aLargeHeapIsCutShort() {
        List<Picture.Kind> kinds = HeapPicture.of(Shapes.of("upTo 5000").heap()).boxes().stream()
                .map(Picture.Box::kind)
                .toList();
        assertEquals(
                HeapPicture.MOST_BLOCKS,
                kinds.stream().filter(Picture.Kind.BLOCK::equals).count());
        assertTrue(kinds.contains(Picture.Kind.ELSEWHERE));
    }

    @Test
    void aLayoutShowsEachCellOfEachConstructor() {
        var layouts = Shapes.of("0").program().layouts();
        layouts.values().forEach(layout -> assertTidy(LayoutPicture.of(layout, layouts)));
        List<String> cells = LayoutPicture.of(layouts.get("Dll"), layouts).boxes().stream()
                .flatMap(box -> box.cells().stream())
                .map(cell -> cell.label() + ":" + cell.text())
                .toList();
        assertEquals(List.of("x+0 head:Int", "x+1 tail:", "x+2 prev:link"), cells);
    }

    /** An arrow may touch only the box that it starts in. */
    private static void assertTidy(Picture picture) {
        for (Picture.Box box : picture.boxes()) {
            Bounds bounds = box.bounds();
            assertTrue(bounds.right() < picture.width() && bounds.bottom() < picture.height());
            picture.boxes().forEach(other -> assertFalse(other != box && overlap(bounds, other.bounds())));
            for (Picture.Arrow arrow : picture.arrows()) {
                List<Point> points = arrow.points();
                for (int i = overlap(bounds, between(points.get(0), points.get(0))) ? 2 : 1; i < points.size(); i++) {
                    assertFalse(
                            overlap(bounds, between(points.get(i - 1), points.get(i))),
                            () -> arrow + " crosses " + box);
                }
            }
        }
    }

    private static Bounds between(Point a, Point b) {
        return new Bounds(
                Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.abs(a.x() - b.x()), Math.abs(a.y() - b.y()));
    }

    private static boolean overlap(Bounds a, Bounds b) {
        return a.x() < b.right() && b.x() < a.right() && a.y() < b.bottom() && b.y() < a.bottom();
    }
}
