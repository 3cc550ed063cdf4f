package org.pika.lang.ui.rename;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ltk.core.refactoring.CompositeChange;
import org.eclipse.ltk.core.refactoring.PerformChangeOperation;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.TextFileChange;
import org.eclipse.ui.PlatformUI;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ui.BackgroundJob;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.live.AnalysedEditor;
import org.pika.lang.ui.live.TextEdits;

/** Checks a rename in the background, and applies it to all files as one step of undo. */
final class RenameOperation {
    private final AnalysedEditor editor;
    private final Workspace workspace;
    private final String title;

    private RenameOperation(AnalysedEditor editor, String newName) {
        this.editor = editor;
        this.workspace = editor.analysis().workspace();
        this.title = "Rename to " + newName;
    }

    static void start(AnalysedEditor editor, int offset, String newName) {
        RenameOperation renaming = new RenameOperation(editor, newName);
        Path file = editor.analysis().file();
        new BackgroundJob<>(
                        renaming.title,
                        monitor ->
                                EditorServices.rename(file, offset, newName, renaming.workspace, monitor::isCanceled),
                        renaming::finish)
                .start();
    }

    private void finish(Rename answer) {
        if (editor.viewer() == null) {
            return;
        }
        if (answer instanceof Rename.Refused refused) {
            refuse(refused.reason());
        } else if (!editor.analysis().workspace().equals(workspace)) {
            refuse("The text changed while the new name was being checked.");
        } else if (answer instanceof Rename.Edits edits) {
            apply(edits.byFile());
        }
    }

    private void apply(Map<Path, List<Edit>> byFile) {
        CompositeChange all = new CompositeChange(title);
        byFile.forEach((path, edits) -> ResourcePaths.fileAt(path)
                .filter(IFile::exists)
                .ifPresent(file -> {
                    TextFileChange change = new TextFileChange(file.getName(), file);
                    change.setEdit(TextEdits.of(edits));
                    all.add(change);
                }));
        if (perform(all)) {
            byFile.forEach((path, edits) -> {
                if (ResourcePaths.fileAt(path).filter(IFile::exists).isEmpty()) {
                    applyOutsideTheWorkspace(path, edits);
                }
            });
        }
    }

    private boolean perform(CompositeChange change) {
        change.initializeValidationData(new NullProgressMonitor());
        PerformChangeOperation operation = new PerformChangeOperation(change);
        operation.setUndoManager(RefactoringCore.getUndoManager(), title);
        try {
            PlatformUI.getWorkbench()
                    .getProgressService()
                    .runInUI(
                            editor.getSite().getWorkbenchWindow(),
                            monitor -> {
                                try {
                                    ResourcesPlugin.getWorkspace().run(operation, monitor);
                                } catch (CoreException failure) {
                                    throw new InvocationTargetException(failure);
                                }
                            },
                            ResourcesPlugin.getWorkspace().getRoot());
        } catch (InvocationTargetException failure) {
            PikaUi.report(title + " failed", failure.getCause());
        } catch (InterruptedException cancelled) {
            return false;
        }
        RefactoringStatus validation = operation.getValidationStatus();
        if (validation != null && validation.hasFatalError()) {
            refuse(validation.getMessageMatchingSeverity(RefactoringStatus.FATAL));
        }
        return operation.changeExecuted();
    }

    /** Such a file is changed in an editor, and left for the user to save. */
    private void applyOutsideTheWorkspace(Path path, List<Edit> edits) {
        Span first = new Span(edits.get(0).span().offset(), 0);
        ResourcePaths.open(editor.getSite().getPage(), new Place(path, first))
                .ifPresent(other ->
                        TextEdits.apply(edits, other.getDocumentProvider().getDocument(other.getEditorInput())));
    }

    private void refuse(String reason) {
        MessageDialog.openInformation(editor.getSite().getShell(), "Nothing was renamed", reason);
    }
}
