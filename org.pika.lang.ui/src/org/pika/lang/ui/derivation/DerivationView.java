package org.pika.lang.ui.derivation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Instance;
import org.pika.lang.stack.DeepStack;
import org.pika.lang.ui.BackgroundJob;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.live.EditorFollower;
import org.pika.synth.proof.Verifier;
import org.pika.synth.text.SslException;

/** Replays a {@code .proof} through the kernel, which yields each goal, and shows the derivation of the function at the cursor. */
public final class DerivationView extends ViewPart implements IResourceChangeListener, IPartListener2 {
    public static final String ID = "org.pika.lang.ui.derivation";

    private static final int LEVELS_TO_OPEN = 6;

    private static final Replay INVITATION =
            new Replay(List.of(), "Put the cursor in a function for which code is generated.");

    /** The derivations of a proof, or why there are none. */
    private record Replay(List<DerivationRow> roots, String message) {}

    private TreeViewer tree;
    private GoalText goals;
    private EditorFollower follower;
    private BackgroundJob<Replay> replay;
    private volatile Path proof;
    private String procedure = "";

    /** The replay of {@link #proof}, or null while that is under way or not wanted. */
    private Replay replayed;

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
        goals.say(INVITATION.message());
        sash.setWeights(2, 3);
        tree.addSelectionChangedListener(event -> {
            if (event.getStructuredSelection().getFirstElement() instanceof DerivationRow step) {
                goals.show(step);
            }
        });
        follower = new EditorFollower(getSite().getPage(), this::forget, this::follow);
        follower.start();
        getSite().getPage().addPartListener(this);
        ResourcesPlugin.getWorkspace().addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
    }

    @Override
    public void setFocus() {
        tree.getControl().setFocus();
    }

    @Override
    public void dispose() {
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
        getSite().getPage().removePartListener(this);
        follower.stop();
        stopReplay();
        proof = null;
        super.dispose();
    }

    @Override
    public void partVisible(IWorkbenchPartReference part) {
        if (part.getPart(false) == this) {
            follower.editor().flatMap(editor -> editor.analysis().current()).ifPresent(this::follow);
        }
    }

    /** A build or a clean changes the files that the replay vouches for. */
    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        Path shown = proof;
        if (shown != null
                && Stream.of(OutputKind.SSL, OutputKind.PROOF, OutputKind.C, OutputKind.HEADER)
                        .flatMap(kind -> ResourcePaths.fileAt(Destination.BESIDE_SOURCES.fileOf(shown, kind)).stream())
                        .map(file -> event.getDelta().findMember(file.getFullPath()))
                        .anyMatch(delta -> delta != null
                                && (delta.getKind() != IResourceDelta.CHANGED
                                        || (delta.getFlags() & IResourceDelta.CONTENT) != 0))) {
            PikaUi.later(() -> {
                if (shown.equals(proof)) {
                    String wanted = procedure;
                    forget();
                    if (getSite().getPage().isPartVisible(this)) {
                        load(shown, wanted);
                    }
                }
            });
        }
    }

    /** Elsewhere than in a generated function the derivation stays, and so does an instance that the user chose. */
    private void follow(Analysis analysis) {
        if (getSite().getPage().isPartVisible(this)) {
            List<String> here = analysis
                    .instancesAt(follower.editor().orElseThrow().cursor())
                    .stream()
                    .map(Instance::procedure)
                    .toList();
            if (!here.isEmpty() && !here.contains(procedure)) {
                load(Destination.BESIDE_SOURCES.fileOf(analysis.file(), OutputKind.PROOF), here.get(0));
            }
        }
    }

    private void forget() {
        stopReplay();
        proof = null;
        procedure = "";
        replayed = null;
        show(INVITATION);
    }

    private void load(Path file, String name) {
        procedure = name;
        if (!file.equals(proof)) {
            stopReplay();
            proof = file;
            replayed = null;
            replay = new BackgroundJob<>(
                            "Replaying " + file.getFileName(),
                            monitor -> DeepStack.call(() -> replay(file)),
                            this::pick)
                    .start();
        } else if (replayed != null) {
            pick(replayed);
        }
    }

    private void pick(Replay all) {
        replayed = all;
        List<DerivationRow> roots =
                all.roots().stream().filter(row -> row.name().equals(procedure)).toList();
        show(new Replay(
                roots,
                all.message().isEmpty()
                        ? proof.getFileName() + " has no derivation of " + procedure + ". Save the file to build it."
                        : all.message()));
    }

    private void stopReplay() {
        if (replay != null) {
            replay.abandon();
        }
    }

    private static Replay replay(Path proof) {
        if (Files.notExists(proof)) {
            return new Replay(List.of(), proof.getFileName() + " is not built.");
        }
        try {
            Path specifications = Destination.BESIDE_SOURCES.fileOf(proof, OutputKind.SSL);
            List<DerivationRow> roots = Verifier.verify(specifications, proof.getParent()).derivations().stream()
                    .map(DerivationRow::procedure)
                    .toList();
            return new Replay(roots, "");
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
