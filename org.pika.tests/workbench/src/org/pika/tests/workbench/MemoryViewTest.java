package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.run.machine.picture.Picture;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.editor.PikaEditor;
import org.pika.lang.ui.memory.MemoryView;

class MemoryViewTest extends InWorkbench {
    private static final String SOURCE = """
            data List := Nil | Cons Int List;
            Sll : List >-> layout[x];
            Sll Nil := emp;
            Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;
            Dll : List >-> layout[x, prev];
            Dll Nil := emp;
            Dll (Cons head tail) := x :-> head, (x+1) :-> tail, (x+2) :-> prev, Dll tail [x];
            down : Int -> List;
            down n := if n == 0 then Nil else Cons n (down (n - 1));
            spin : Int -> Int;
            spin n := spin n;
            %test down 2 := Cons 2 (Cons 1 Nil);
            """;

    private PikaEditor editor;
    private MemoryView view;

    @BeforeEach
    void openView() throws Exception {
        view = (MemoryView) page.showView(MemoryView.ID);
        editor = open("lists.pika", SOURCE);
    }

    @Test
    void itDrawsTheLayoutAtTheCursor() throws Exception {
        goTo(editor, "Dll Nil");
        Ui.awaitEqual(List.of(3), this::blockSizes);

        goTo(editor, "Sll Nil");
        Ui.awaitEqual(List.of(2), this::blockSizes);
        Ui.await("an arrow is painted", this::arrowIsPainted);
    }

    @Test
    void itDoesNotKeepALayoutThatIsGone() throws Exception {
        goTo(editor, "Dll Nil");
        Ui.awaitEqual(List.of(3), this::blockSizes);

        editor.document().set(SOURCE.replaceAll("(?m)^Dll.*\n", ""));
        goTo(editor, "spin n");
        Ui.awaitEqual(List.of(2), this::blockSizes);
    }

    @Test
    void itStartsWithALayoutOfTheFileAndNotOfAnImport() throws Exception {
        open("user.pika", """
                import "lists.pika";

                -- This layout starts later in its file than the imported Sll does.
                Swapped : List >-> layout[x];
                Swapped Nil := emp;
                Swapped (Cons head tail) := x :-> tail, (x+1) :-> head, Swapped tail;
                """);
        Ui.awaitEqual(Optional.of("Swapped"), () -> view.drawing().layout());
    }

    @Test
    void itDrawsTheHeapOfTheTestAtTheCursor() throws Exception {
        goTo(editor, "down 2");
        Ui.awaitEqual(List.of(2, 2), this::blockSizes);
    }

    @Test
    void itDrawsAndExportsTheHeapOfAnExpression(@TempDir Path folder) throws Exception {
        evaluate("lower Dll (Cons 4711 (down 2))");
        Ui.awaitEqual(List.of(3, 3, 3), this::blockSizes);
        assertEquals("= Cons 4711 (Cons 2 (Cons 1 Nil))", view.drawing().caption());

        view.export(folder.resolve("heap.svg"));
        assertContains(">4711</text>", Files.readString(folder.resolve("heap.svg")));
    }

    @Test
    void anExpressionGoesWithItsPicture() throws Exception {
        evaluate("down 3");
        Ui.awaitEqual(List.of(2, 2, 2), this::blockSizes);
        goTo(editor, "Dll Nil");
        Ui.awaitEqual(List.of(3), this::blockSizes);
        assertEquals("", Ui.all(Text.class, view).get(0).getText());
    }

    @Test
    void itSaysWhyThereIsNoHeap() throws Exception {
        evaluate("dwon 2");
        settle();
        assertContains("`dwon`", view.drawing().caption());

        evaluate("down (1 / 0)");
        settle();
        assertContains("zero", view.drawing().caption());
        assertTrue(view.drawing().picture().isEmpty());
    }

    @Test
    void anEndlessEvaluationGivesWayToTheNext() throws Exception {
        evaluate("spin 1");
        evaluate("down 1");
        settle();
        assertEquals(List.of(2), blockSizes());
    }

    private void evaluate(String expression) {
        Text field = Ui.all(Text.class, view).get(0);
        field.setText(expression);
        field.notifyListeners(SWT.DefaultSelection, new Event());
    }

    private List<Integer> blockSizes() {
        return view.drawing().picture().stream()
                .flatMap(picture -> picture.boxes().stream())
                .filter(box -> box.kind() == Picture.Kind.BLOCK)
                .map(box -> box.cells().size())
                .toList();
    }

    private boolean arrowIsPainted() {
        Canvas canvas = Ui.all(Canvas.class, view).get(0);
        Image shot = new Image(canvas.getDisplay(), canvas.getSize().x, canvas.getSize().y);
        GC gc = new GC(shot);
        Event paint = new Event();
        paint.gc = gc;
        canvas.notifyListeners(SWT.Paint, paint);
        ImageData pixels = shot.getImageData();
        gc.dispose();
        shot.dispose();
        return IntStream.range(0, pixels.width * pixels.height)
                .mapToObj(index -> pixels.palette.getRGB(pixels.getPixel(index % pixels.width, index / pixels.width)))
                .anyMatch(Colour.FUNCTION.get().getRGB()::equals);
    }
}
