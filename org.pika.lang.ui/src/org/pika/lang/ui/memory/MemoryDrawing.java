package org.pika.lang.ui.memory;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.Frontend;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.run.machine.EvaluationLimits;
import org.pika.lang.run.machine.HeapImage;
import org.pika.lang.run.machine.Machine;
import org.pika.lang.run.machine.MachineException;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.lang.run.machine.StandIns;
import org.pika.lang.run.machine.picture.HeapPicture;
import org.pika.lang.run.machine.picture.LayoutPicture;
import org.pika.lang.run.machine.picture.Picture;

/**
 * What the Memory view shows.
 *
 * @param layout the name of the layout, if it is a layout that is drawn and not a heap
 * @param caption the value, or why there is no picture
 */
public record MemoryDrawing(Optional<String> layout, String caption, Optional<Picture> picture) {
    private static final int CAPTION_LENGTH = 200;
    private static final long MOST_SPACE = 2_000_000;

    static MemoryDrawing message(String text) {
        return new MemoryDrawing(Optional.empty(), text, Optional.empty());
    }

    static MemoryDrawing of(Layout layout, Map<String, Layout> layouts) {
        return new MemoryDrawing(Optional.of(layout.name()), "", Optional.of(LayoutPicture.of(layout, layouts)));
    }

    /** Checks and evaluates an expression in a file's scope. This may take any time. */
    static MemoryDrawing evaluate(String expression, Path file, Workspace workspace, BooleanSupplier cancelled) {
        Frontend.ExpressionResult loaded = new Frontend().loadExpression(file, workspace.sources(), expression);
        return loaded.diagnostics().stream()
                .filter(Diagnostic::isError)
                .findFirst()
                .map(MemoryDrawing::of)
                .orElseGet(() -> evaluate(
                        loaded.expression().orElseThrow(),
                        loaded.program().orElseThrow(),
                        EvaluationLimits.standard().cancelledBy(cancelled)));
    }

    static MemoryDrawing evaluate(Expr expression, Program program, EvaluationLimits limits) {
        try {
            MachineValue value = new Machine(program, limits.withSpace(MOST_SPACE), StandIns.NONE).evaluate(expression);
            return new MemoryDrawing(
                    Optional.empty(),
                    "= " + MachineValues.show(value, CAPTION_LENGTH),
                    HeapImage.ofResult(program, expression, value).map(HeapPicture::of));
        } catch (MachineException stop) {
            if (stop.reason() == MachineException.Reason.CANCELLED) {
                throw new CancellationException();
            }
            return message("No value: " + stop.getMessage());
        }
    }

    private static MemoryDrawing of(Diagnostic error) {
        boolean inExpression = error.position().file().equals(Frontend.EXPRESSION);
        return message(
                "Error" + (inExpression ? "" : " in " + error.position().fileAndLine()) + ": " + error.message());
    }
}
