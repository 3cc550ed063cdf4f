package org.pika.lang.ui.wizards;

import java.lang.reflect.InvocationTargetException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.WorkspaceModifyOperation;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.PikaUi;

/** A wizard that ends by creating a Pika file and opening it. */
abstract class SourceWizard extends BasicNewResourceWizard {
    private IFile created;

    /** Creates resources off the UI thread, and gives the file to open. */
    interface Creation {
        IFile run() throws CoreException;
    }

    @Override
    public void init(IWorkbench workbench, IStructuredSelection currentSelection) {
        super.init(workbench, currentSelection);
        setDefaultPageImageDescriptor(Icon.BANNER.descriptor());
    }

    final boolean finishWith(Creation creation) {
        try {
            getContainer().run(true, false, new WorkspaceModifyOperation() {
                @Override
                protected void execute(IProgressMonitor monitor) throws CoreException {
                    created = creation.run();
                }
            });
            selectAndReveal(created);
            IDE.openEditor(PikaUi.activePage(), created);
            return true;
        } catch (InvocationTargetException failure) {
            PikaUi.report(getWindowTitle() + " failed", failure.getCause());
        } catch (PartInitException | InterruptedException failure) {
            PikaUi.report(getWindowTitle() + " failed", failure);
        }
        return false;
    }
}
