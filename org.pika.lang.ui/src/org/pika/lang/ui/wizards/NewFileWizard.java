package org.pika.lang.ui.wizards;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.dialogs.ContainerGenerator;
import org.eclipse.ui.dialogs.WizardNewFileCreationPage;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.builder.PikaNature;

/** Creates a Pika file, empty or with the example, and makes its project a Pika project. */
public final class NewFileWizard extends SourceWizard {
    private Page page;

    @Override
    public void addPages() {
        setWindowTitle("New Pika File");
        page = new Page(getSelection());
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        IFile file = ResourcesPlugin.getWorkspace()
                .getRoot()
                .getFile(page.getContainerFullPath().append(page.getFileName()));
        String name = file.getFullPath().removeFileExtension().lastSegment();
        boolean withExample = page.example.getSelection();
        return finishWith(() -> {
            PikaNature.addTo(file.getProject());
            new ContainerGenerator(file.getParent().getFullPath()).generateContainer(null);
            if (withExample) {
                return new StarterExample(name, name + "_main.c").createIn(file.getParent());
            }
            file.create(new byte[0], IResource.NONE, null);
            return file;
        });
    }

    /** The platform's page, with a choice of content in place of its options for linked files. */
    private static final class Page extends WizardNewFileCreationPage {
        private Button example;

        Page(IStructuredSelection selection) {
            super("file", selection);
            setTitle("Pika File");
            setDescription("Create a Pika file. Each save writes its C and its proof beside it.");
            setFileExtension(ResourcePaths.SOURCE_EXTENSION);
        }

        @Override
        protected void createAdvancedControls(Composite parent) {
            example = new Button(parent, SWT.CHECK);
            example.setText("Start from a working e&xample, with a C program that calls it");
            example.setSelection(true);
        }

        @Override
        protected IStatus validateLinkedResource() {
            return Status.OK_STATUS;
        }
    }
}
