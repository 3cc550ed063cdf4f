package org.pika.lang.ui.memory;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.pika.lang.run.machine.HeapImage;
import org.pika.lang.run.machine.picture.Picture;
import org.pika.lang.ui.Colour;

/** Paints a {@link Picture} in the colours of the theme, scaled to the size of the editor's font. */
final class PictureCanvas {
    private static final int TITLE_ALPHA = 45;
    private static final int TAG_ALPHA = 55;
    private static final int PADDING_ALPHA = 40;
    private static final int OPAQUE = 255;
    private static final int DOT = 3;

    private final ScrolledComposite scroller;
    private final Canvas canvas;
    private Optional<Picture> picture = Optional.empty();
    private float scale = 1;

    PictureCanvas(Composite parent) {
        scroller = new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL);
        canvas = new Canvas(scroller, SWT.DOUBLE_BUFFERED);
        canvas.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
        canvas.addPaintListener(event -> picture.ifPresent(shown -> paint(shown, event.gc)));
        scroller.setContent(canvas);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
    }

    Control control() {
        return scroller;
    }

    void show(Optional<Picture> newPicture) {
        picture = newPicture;
        GC gc = new GC(canvas);
        gc.setFont(JFaceResources.getTextFont());
        scale = (float) gc.stringExtent("m").x / Picture.CHARACTER_WIDTH;
        gc.dispose();
        scroller.setMinSize(
                scaled(picture.map(Picture::width).orElse(0)),
                scaled(picture.map(Picture::height).orElse(0)));
        canvas.redraw();
    }

    private void paint(Picture shown, GC gc) {
        gc.setFont(JFaceResources.getTextFont());
        shown.boxes().forEach(box -> paint(box, gc));
        gc.setAntialias(SWT.ON);
        shown.arrows().forEach(arrow -> paint(arrow, gc));
    }

    private void paint(Picture.Box box, GC gc) {
        if (box.kind() == Picture.Kind.BLOCK) {
            tint(box.titleBounds(), Colour.FUNCTION, TITLE_ALPHA, gc);
            outline(box.titleBounds(), SWT.LINE_SOLID, gc);
        } else if (box.kind() == Picture.Kind.ELSEWHERE) {
            outline(box.bounds(), SWT.LINE_DASH, gc);
        }
        write(box.titleBounds(), box.title(), Colour.VARIABLE, box.note(), Colour.FAINT, gc);
        for (Picture.Cell cell : box.cells()) {
            if (cell.role() == HeapImage.Role.TAG || cell.role() == HeapImage.Role.COUNT) {
                tint(cell.bounds(), Colour.DIRECTIVE, TAG_ALPHA, gc);
            } else if (cell.role() == HeapImage.Role.PADDING) {
                tint(cell.bounds(), Colour.FAINT, PADDING_ALPHA, gc);
            }
            outline(cell.bounds(), SWT.LINE_SOLID, gc);
            Colour ink = cell.role() == HeapImage.Role.LINK ? Colour.LAYOUT : Colour.VARIABLE;
            write(cell.bounds(), cell.label(), Colour.FAINT, cell.text(), ink, gc);
        }
    }

    private void paint(Picture.Arrow arrow, GC gc) {
        Color colour = (arrow.isBack() ? Colour.LAYOUT : Colour.FUNCTION).get();
        gc.setForeground(colour);
        gc.setBackground(colour);
        gc.setLineStyle(arrow.isBack() ? SWT.LINE_DOT : SWT.LINE_SOLID);
        int[] points = coordinates(arrow.points());
        gc.drawPolyline(points);
        gc.fillOval(points[0] - DOT, points[1] - DOT, 2 * DOT + 1, 2 * DOT + 1);
        gc.fillPolygon(coordinates(arrow.head()));
    }

    private void tint(Picture.Bounds bounds, Colour colour, int alpha, GC gc) {
        gc.setBackground(colour.get());
        gc.setAlpha(alpha);
        gc.fillPolygon(corners(bounds));
        gc.setAlpha(OPAQUE);
    }

    private void outline(Picture.Bounds bounds, int lineStyle, GC gc) {
        gc.setForeground(Colour.FAINT.get());
        gc.setLineStyle(lineStyle);
        gc.drawPolygon(corners(bounds));
    }

    private void write(Picture.Bounds bounds, String left, Colour leftInk, String right, Colour rightInk, GC gc) {
        int top = scaled(bounds.middleY()) - gc.getFontMetrics().getHeight() / 2;
        gc.setForeground(leftInk.get());
        gc.drawString(left, scaled(bounds.x() + Picture.INSET), top, true);
        gc.setForeground(rightInk.get());
        gc.drawString(right, scaled(bounds.right() - Picture.INSET) - gc.stringExtent(right).x, top, true);
    }

    private int[] corners(Picture.Bounds bounds) {
        return coordinates(List.of(
                new Picture.Point(bounds.x(), bounds.y()),
                new Picture.Point(bounds.right(), bounds.y()),
                new Picture.Point(bounds.right(), bounds.bottom()),
                new Picture.Point(bounds.x(), bounds.bottom())));
    }

    private int[] coordinates(List<Picture.Point> points) {
        return points.stream()
                .flatMapToInt(point -> IntStream.of(scaled(point.x()), scaled(point.y())))
                .toArray();
    }

    private int scaled(int pixels) {
        return Math.round(pixels * scale);
    }
}
