package org.pika.lang.ui.derivation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.stack.DeepStack;
import org.pika.lang.ui.BackgroundJob;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.PikaUi;
import org.pika.synth.proof.Verifier;
import org.pika.synth.text.SslException;

/** Replays a {@code .proof} through the kernel, which yields each goal, and shows one procedure's derivation. */
public final class DerivationView extends ViewPart {
    public static final String ID = "org.pika.lang.ui.derivation";

    private static final int LEVELS_TO_OPEN = 6;

    /** The procedure's derivation, or why there is none. */
    private record Replay(List<DerivationRow> roots, String message) {}

    private TreeViewer tree;
    private GoalText goals;
    private BackgroundJob<Replay> replay;

    public static void open(IWorkbenchPage page, Path proof, String procedure) {
        try {
            ((DerivationView) page.showView(ID)).load(proof, procedure);
        } catch (PartInitException failure) {
            PikaUi.report("Cannot open the Derivation view", failure);
        }
    }

    @Override
    public void createPartControl(Composite parent) {
        SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
        tree = new TreeViewer(sash, SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL);
        tree.setContentProvider(new Rows());
        tree.setLabelProvider(new Labels());
        goals = new GoalText(sash);
        goals.say("Put the cursor in a function, and choose Source > Open Derivation.");
        sash.setWeights(2, 3);
        tree.addSelectionChangedListener(event -> {
            if (event.getStructuredSelection().getFirstElement() instanceof DerivationRow step) {
                goals.show(step);
            }
        });
    }

    @Override
    public void setFocus() {
        tree.getControl().setFocus();
    }

    @Override
    public void dispose() {
        stopReplay();
        super.dispose();
    }

    private void load(Path proof, String procedure) {
        stopReplay();
        replay = new BackgroundJob<>(
                        "Replaying " + proof.getFileName(),
                        monitor -> DeepStack.call(() -> replay(proof, procedure)),
                        this::show)
                .start();
    }

    private void stopReplay() {
        if (replay != null) {
            replay.abandon();
        }
    }

    private static Replay replay(Path proof, String procedure) {
        try {
            Path specifications = Destination.BESIDE_SOURCES.fileOf(proof, OutputKind.SSL);
            List<DerivationRow> roots = Verifier.verify(specifications, proof.getParent()).derivations().stream()
                    .map(DerivationRow::procedure)
                    .filter(step -> step.name().equals(procedure))
                    .toList();
            return new Replay(roots, proof.getFileName() + " has no derivation of " + procedure + ".");
        } catch (SslException refused) {
            return new Replay(List.of(), "The proof does not hold for the files on disk. " + refused.getMessage());
        } catch (IOException unreadable) {
            return new Replay(List.of(), "Cannot read the generated files: " + BuildProblem.reason(unreadable) + ".");
        }
    }

    private void show(Replay result) {
        tree.setInput(result);
        if (result.roots().isEmpty()) {
            goals.say(result.message());
        } else {
            tree.expandToLevel(LEVELS_TO_OPEN);
            tree.setSelection(new StructuredSelection(result.roots().get(0)), true);
        }
    }

    private static final class Rows implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return ((Replay) input).roots().toArray();
        }

        @Override
        public Object[] getChildren(Object step) {
            return ((DerivationRow) step).children().toArray();
        }

        @Override
        public Object getParent(Object step) {
            return null;
        }

        @Override
        public boolean hasChildren(Object step) {
            return ((DerivationRow) step).hasChildren();
        }
    }

    private static final class Labels extends StyledCellLabelProvider {
        @Override
        public void update(ViewerCell cell) {
            DerivationRow step = (DerivationRow) cell.getElement();
            StyledString label = new StyledString(step.name()).append("  " + step.detail(), Colour.FAINT.styler());
            cell.setText(label.getString());
            cell.setStyleRanges(label.getStyleRanges());
            Icon heading = step.detail().isEmpty() ? Icon.FUNCTION : Icon.CONSTRUCTOR;
            cell.setImage((step.isHeading() ? heading : Icon.RULE).image());
        }
    }
}
