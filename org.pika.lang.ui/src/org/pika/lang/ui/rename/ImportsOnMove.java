package org.pika.lang.ui.rename;

import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.participants.CheckConditionsContext;
import org.eclipse.ltk.core.refactoring.participants.ISharableParticipant;
import org.eclipse.ltk.core.refactoring.participants.MoveArguments;
import org.eclipse.ltk.core.refactoring.participants.MoveParticipant;
import org.eclipse.ltk.core.refactoring.participants.RefactoringArguments;

/** Keeps imports right when files and folders are moved. It hears of them all, since they may import one another. */
public final class ImportsOnMove extends MoveParticipant implements ISharableParticipant {
    private final ImportUpdate update = new ImportUpdate();

    @Override
    protected boolean initialize(Object element) {
        addElement(element, getArguments());
        return getArguments().getUpdateReferences();
    }

    @Override
    public void addElement(Object element, RefactoringArguments arguments) {
        if (element instanceof IResource resource
                && ((MoveArguments) arguments).getDestination() instanceof IContainer folder) {
            update.add(resource, folder, resource.getName());
        }
    }

    @Override
    public String getName() {
        return ImportUpdate.NAME;
    }

    @Override
    public RefactoringStatus checkConditions(IProgressMonitor monitor, CheckConditionsContext context) {
        return new RefactoringStatus();
    }

    @Override
    public Change createPreChange(IProgressMonitor monitor) throws CoreException {
        return update.change(monitor);
    }

    @Override
    public Change createChange(IProgressMonitor monitor) {
        return null;
    }
}
