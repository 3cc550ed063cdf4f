package org.pika.lang.ui.memory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.part.ViewPart;
import org.pika.lang.core.Expectation;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.run.machine.EvaluationLimits;
import org.pika.lang.run.machine.picture.SvgWriter;
import org.pika.lang.ui.BackgroundJob;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ToolBarActions;
import org.pika.lang.ui.live.AnalysedEditor;
import org.pika.lang.ui.live.EditorFollower;

/** Draws the layout or the {@code %test} at the cursor of the last active Pika editor, or a typed expression's heap. */
public final class MemoryView extends ViewPart {
    public static final String ID = "org.pika.lang.ui.memory";

    /** A test is evaluated unasked, so it must not run for long. */
    private static final long STEPS_FOR_A_TEST = 5_000_000;

    private static final MemoryDrawing INVITATION =
            MemoryDrawing.message("Put the cursor in a layout or a %test, or type an expression above.");

    private final IAction export = ToolBarActions.button("Export as SVG...", Icon.SAVE, this::chooseFileAndExport);
    private Text expression;
    private Label caption;
    private PictureCanvas canvas;
    private EditorFollower follower;
    private String evaluated = "";
    private MemoryDrawing drawing = INVITATION;
    private BackgroundJob<MemoryDrawing> evaluation;

    @Override
    public void createPartControl(Composite parent) {
        GridLayoutFactory.fillDefaults().margins(4, 4).spacing(0, 4).applyTo(parent);
        expression = new Text(parent, SWT.SINGLE | SWT.BORDER);
        expression.setMessage("Type an expression and press Enter to see its heap");
        expression.addListener(SWT.DefaultSelection, event -> evaluate(expression.getText()));
        GridDataFactory.fillDefaults().grab(true, false).applyTo(expression);
        caption = new Label(parent, SWT.WRAP);
        GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(caption);
        canvas = new PictureCanvas(parent);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas.control());
        getViewSite().getActionBars().getToolBarManager().add(export);

        show(INVITATION);
        follower = new EditorFollower(getSite().getPage(), () -> showUnasked(INVITATION), this::follow);
        follower.start();
    }

    public MemoryDrawing drawing() {
        return drawing;
    }

    /** Writes the picture that is shown. */
    public void export(Path file) throws IOException {
        Files.writeString(file, SvgWriter.write(drawing.picture().orElseThrow()));
    }

    @Override
    public void setFocus() {
        expression.setFocus();
    }

    @Override
    public void dispose() {
        follower.stop();
        stopEvaluating();
        super.dispose();
    }

    private AnalysedEditor editor() {
        return follower.editor().orElseThrow();
    }

    /** Elsewhere than in a layout or a test the picture stays, so that it can be read beside a function. */
    private void follow(Analysis analysis) {
        Optional<Expectation> test = analysis.program().stream()
                .flatMap(program -> program.tests().stream())
                .filter(each -> Span.of(each.position()).touches(editor().cursor()))
                .findFirst();
        if (test.isPresent()) {
            evaluate(test.get(), analysis.program().orElseThrow());
        } else {
            analysis.layoutAt(editor().cursor())
                    .or(() -> layoutToKeep(analysis))
                    .ifPresent(layout -> showUnasked(MemoryDrawing.of(layout, analysis.layouts())));
        }
    }

    /** The layout that is drawn, as it is now. If none is drawn yet, or that one is gone, the file's first. */
    private Optional<Layout> layoutToKeep(Analysis analysis) {
        if (drawing != INVITATION && drawing.layout().isEmpty()) {
            return Optional.empty();
        }
        Comparator<Position> ownFirst = Comparator.comparing(
                        (Position each) -> !each.file().equals(analysis.file()))
                .thenComparingInt(Position::offset);
        return drawing.layout().map(analysis.layouts()::get).or(() -> analysis.layouts().values().stream()
                .filter(layout -> drawing == INVITATION || analysis.program().isPresent())
                .min(Comparator.comparing(Layout::position, ownFirst)));
    }

    private void evaluate(Expectation test, Program program) {
        stopEvaluating();
        EvaluationLimits limits = EvaluationLimits.standard().withSteps(STEPS_FOR_A_TEST);
        evaluation = new BackgroundJob<>(
                        "Evaluating a test",
                        monitor ->
                                MemoryDrawing.evaluate(test.actual(), program, limits.cancelledBy(monitor::isCanceled)),
                        this::showUnasked)
                .startQuietly(0);
    }

    private void evaluate(String text) {
        evaluated = text;
        if (follower.editor().isEmpty()) {
            show(MemoryDrawing.message("Open a Pika file first: the expression uses its functions."));
        } else if (!text.isBlank()) {
            show(MemoryDrawing.message("Evaluating... The Progress view can cancel this."));
            Path file = editor().analysis().file();
            Workspace workspace = editor().analysis().workspace();
            evaluation = new BackgroundJob<>(
                            "Evaluating " + text,
                            monitor -> MemoryDrawing.evaluate(text, file, workspace, monitor::isCanceled),
                            this::show)
                    .start();
        }
    }

    private void stopEvaluating() {
        if (evaluation != null) {
            evaluation.abandon();
        }
    }

    /** An expression must not stay above a picture that is not its own. One that is still being typed may. */
    private void showUnasked(MemoryDrawing newDrawing) {
        if (!expression.isDisposed() && expression.getText().equals(evaluated)) {
            expression.setText("");
        }
        show(newDrawing);
    }

    private void show(MemoryDrawing newDrawing) {
        stopEvaluating();
        drawing = newDrawing;
        export.setEnabled(drawing.picture().isPresent());
        if (!caption.isDisposed()) {
            caption.setText(drawing.caption().replace("&", "&&"));
            caption.setVisible(!drawing.caption().isEmpty());
            ((GridData) caption.getLayoutData()).exclude = drawing.caption().isEmpty();
            canvas.show(drawing.picture());
            caption.getParent().layout();
        }
    }

    private void chooseFileAndExport() {
        FileDialog dialog = new FileDialog(getSite().getShell(), SWT.SAVE);
        dialog.setText("Export as SVG");
        dialog.setFilterPath(editor().analysis().file().getParent().toString());
        dialog.setFilterExtensions(new String[] {"*.svg"});
        dialog.setFileName(drawing.layout().orElse("heap") + ".svg");
        dialog.setOverwrite(true);
        String chosen = dialog.open();
        if (chosen != null) {
            try {
                export(Path.of(chosen));
            } catch (IOException failure) {
                PikaUi.report("Cannot write " + chosen, failure);
            }
        }
    }
}
