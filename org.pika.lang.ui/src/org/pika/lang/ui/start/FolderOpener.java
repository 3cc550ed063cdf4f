package org.pika.lang.ui.start;

import java.nio.file.Path;
import java.util.Comparator;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.builder.PikaNature;
import org.pika.lang.ui.wizards.StarterExample;

/**
 * Opens the folder that the launcher names in {@code pika.open}. If that is empty, a new workspace gets an example
 * project. In another Eclipse the property is not set, and nothing happens.
 */
public final class FolderOpener implements IStartup {
    private final IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();

    @Override
    public void earlyStartup() {
        String folder = System.getProperty("pika.open");
        if (folder == null) {
            return;
        }
        boolean isNew = root.getProjects().length == 0;
        if (isNew) {
            PikaUi.later(
                    () -> PikaUi.activePage().getWorkbenchWindow().getShell().setMaximized(true));
        }
        try {
            if (!folder.isEmpty()) {
                open(Path.of(folder));
            } else if (isNew) {
                IProject project = root.getProject("example");
                PikaNature.createProject(project, null);
                show(StarterExample.OF_A_PROJECT.createIn(project));
            }
            if (!isNew) {
                buildEverything();
            }
        } catch (CoreException failure) {
            PikaUi.report("Cannot open " + folder + " as a project", failure);
        }
    }

    /** Makes the folder a Pika project, and shows its first source unless an editor is open already. */
    public IProject open(Path folder) throws CoreException {
        IProject project = projectAt(folder);
        ResourcesPlugin.getWorkspace()
                .run(
                        monitor -> {
                            PikaNature.createProject(project, folder.toUri());
                            project.refreshLocal(IResource.DEPTH_INFINITE, monitor);
                        },
                        null);
        ResourcePaths.sourcesIn(project).stream()
                .min(Comparator.comparingInt((IFile file) -> file.getFullPath().segmentCount())
                        .thenComparing(IFile::getName))
                .ifPresent(FolderOpener::show);
        return project;
    }

    /** The builder learns what imports what now, so that the first save need not. */
    private void buildEverything() {
        IWorkspace workspace = root.getWorkspace();
        if (workspace.isAutoBuilding()) {
            Job.create("Building", (ICoreRunnable)
                            monitor -> workspace.build(IncrementalProjectBuilder.FULL_BUILD, monitor))
                    .schedule();
        }
    }

    private IProject projectAt(Path folder) {
        for (IProject project : root.getProjects()) {
            if (ResourcePaths.pathOf(project).filter(folder::equals).isPresent()) {
                return project;
            }
        }
        String name = folder.getFileName().toString();
        IProject project = root.getProject(name);
        for (int number = 2; project.exists(); number++) {
            project = root.getProject(name + " " + number);
        }
        return project;
    }

    private static void show(IFile source) {
        PikaUi.later(() -> {
            IWorkbenchPage page = PikaUi.activePage();
            if (page.getEditorReferences().length == 0) {
                try {
                    BasicNewResourceWizard.selectAndReveal(source, page.getWorkbenchWindow());
                    IDE.openEditor(page, source);
                } catch (PartInitException failure) {
                    PikaUi.report("Cannot open " + source.getName(), failure);
                }
            }
        });
    }
}
