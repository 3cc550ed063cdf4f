package org.pika.lang.ui.launch;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationType;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.pika.lang.ui.BackgroundJob;
import org.pika.lang.ui.Choice;
import org.pika.lang.ui.PikaUi;

/** Run As &gt; Pika Program: finds the {@code main} that the selection stands for, and launches its configuration. */
public final class RunProgram implements ILaunchShortcut {
    @Override
    public void launch(ISelection selection, String mode) {
        if (selection instanceof IStructuredSelection items) {
            launch(Adapters.adapt(items.getFirstElement(), IResource.class), mode);
        }
    }

    @Override
    public void launch(IEditorPart editor, String mode) {
        launch(Adapters.adapt(editor.getEditorInput(), IResource.class), mode);
    }

    private static void launch(IResource selected, String mode) {
        if (selected == null || selected.getLocation() == null) {
            refuse("Only a file of a project can be run.");
            return;
        }
        new BackgroundJob<>("Looking for main", monitor -> mains(selected), mains -> {
                    if (mains.isEmpty()) {
                        refuse(
                                "No C file of the project defines main. Write one that calls a function of a %generate, or start from File > New > Pika File.");
                    } else {
                        Choice.among(
                                        mains,
                                        main -> main.getProjectRelativePath().toString(),
                                        "Choose a Program",
                                        "These files define main:")
                                .ifPresent(main -> run(main, mode));
                    }
                })
                .start();
    }

    private static List<IFile> mains(IResource selected) {
        try {
            return new ProgramFiles(selected.getProject()).mainsFor(selected);
        } catch (CoreException closedMeanwhile) {
            return List.of();
        }
    }

    private static void run(IFile main, String mode) {
        try {
            DebugUITools.launch(configuration(main), mode);
        } catch (CoreException failure) {
            PikaUi.report("Cannot run " + main.getName(), failure);
        }
    }

    private static ILaunchConfiguration configuration(IFile main) throws CoreException {
        ILaunchManager launches = DebugPlugin.getDefault().getLaunchManager();
        ILaunchConfigurationType type = launches.getLaunchConfigurationType(ProgramLaunch.TYPE);
        String path = main.getFullPath().toString();
        for (ILaunchConfiguration earlier : launches.getLaunchConfigurations(type)) {
            if (Setting.MAIN.of(earlier).equals(path)) {
                return earlier;
            }
        }
        String name = launches.generateLaunchConfigurationName(main.getParent().getName() + " " + main.getName());
        ILaunchConfigurationWorkingCopy created = type.newInstance(null, name);
        Setting.MAIN.set(created, path);
        return created.doSave();
    }

    private static void refuse(String reason) {
        MessageDialog.openInformation(PikaUi.activePage().getWorkbenchWindow().getShell(), "Nothing to run", reason);
    }
}
