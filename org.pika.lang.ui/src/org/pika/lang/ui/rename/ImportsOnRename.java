package org.pika.lang.ui.rename;

import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.participants.CheckConditionsContext;
import org.eclipse.ltk.core.refactoring.participants.RenameParticipant;

/** Keeps imports right when a file, a folder or a project is renamed. */
public final class ImportsOnRename extends RenameParticipant {
    private final ImportUpdate update = new ImportUpdate();

    @Override
    protected boolean initialize(Object element) {
        IResource resource = (IResource) element;
        // A project outside the workspace's folder is renamed without its own.
        IPath parent = resource.getParent().getLocation();
        if (parent != null && parent.append(resource.getName()).equals(resource.getLocation())) {
            update.add(resource, resource.getParent(), getArguments().getNewName());
        }
        return getArguments().getUpdateReferences();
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
