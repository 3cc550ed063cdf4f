package org.pika.lang.ui.wizards;

import java.net.URI;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;
import org.eclipse.ui.wizards.newresource.BasicNewProjectResourceWizard;
import org.pika.lang.ui.builder.PikaNature;

/** Creates a Pika project that holds the example. */
public final class NewProjectWizard extends SourceWizard implements IExecutableExtension {
    private final WizardNewProjectCreationPage page = new WizardNewProjectCreationPage("project");
    private IConfigurationElement declaration;

    @Override
    public void setInitializationData(IConfigurationElement element, String property, Object data) {
        declaration = element;
    }

    @Override
    public void addPages() {
        setWindowTitle("New Pika Project");
        page.setTitle("Pika Project");
        page.setDescription("Create a project with a working example and a C program that calls it.");
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        IProject project = page.getProjectHandle();
        URI location = page.useDefaults() ? null : page.getLocationURI();
        BasicNewProjectResourceWizard.updatePerspective(declaration);
        return finishWith(() -> {
            PikaNature.createProject(project, location);
            return StarterExample.OF_A_PROJECT.createIn(project);
        });
    }
}
