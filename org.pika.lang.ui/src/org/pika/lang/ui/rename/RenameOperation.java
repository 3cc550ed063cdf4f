package org.pika.lang.ui.rename;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ltk.core.refactoring.CompositeChange;
import org.eclipse.ltk.core.refactoring.PerformChangeOperation;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.swt.SWT;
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
                        monitor -> EditorServices.namesExport(file, offset, renaming.workspace, monitor::isCanceled),
                        exported -> {
                            if (editor.viewer() != null) {
                                Optional<Boolean> keepCName = exported ? renaming.askToKeepCName() : Optional.of(false);
                                keepCName.ifPresent(keep -> new BackgroundJob<>(
                                                renaming.title,
                                                monitor -> EditorServices.rename(
                                                        file,
                                                        offset,
                                                        newName,
                                                        keep,
                                                        renaming.workspace,
                                                        monitor::isCanceled),
                                                renaming::finish)
                                        .start());
                            }
                        })
                .start();
    }

    /** Empty if the user cancels. */
    private Optional<Boolean> askToKeepCName() {
        int answer = MessageDialog.open(
                MessageDialog.QUESTION_WITH_CANCEL,
                editor.getSite().getShell(),
                title,
                "C calls this function by its name. Keep that name in C, so that its callers need no change?",
                SWT.NONE,
                "&Keep the C Name",
                "C&hange the C Name",
                IDialogConstants.CANCEL_LABEL);
        return answer == 0 || answer == 1 ? Optional.of(answer == 0) : Optional.empty();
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
        if (perform(FileChanges.of(title, byFile))) {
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
