package org.pika.lang.ui.launch;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;

/** What a run configuration holds. */
enum Setting {
    MAIN("C file with &main:", ""),
    ARGUMENTS("Program ar&guments:", ""),
    OPTIONS("C compiler &options:", "-std=c11 -O2 -Wall");

    private final String label;
    private final String usual;

    Setting(String label, String usual) {
        this.label = label;
        this.usual = usual;
    }

    /** The file that a value of {@link #MAIN} names, by its path in the workspace. */
    static Optional<IFile> mainFile(String value) {
        return ResourcesPlugin.getWorkspace().getRoot().findMember(value) instanceof IFile file
                        && file.getLocation() != null
                ? Optional.of(file)
                : Optional.empty();
    }

    String label() {
        return label;
    }

    String of(ILaunchConfiguration configuration) throws CoreException {
        return configuration.getAttribute(key(), usual);
    }

    List<String> words(ILaunchConfiguration configuration) throws CoreException {
        return List.of(DebugPlugin.parseArguments(of(configuration)));
    }

    void set(ILaunchConfigurationWorkingCopy configuration, String value) {
        configuration.setAttribute(key(), value.equals(usual) ? null : value);
        if (this == MAIN) {
            configuration.setMappedResources(mainFile(value).stream().toArray(IResource[]::new));
        }
    }

    private String key() {
        return ProgramLaunch.TYPE + "." + name().toLowerCase(Locale.ROOT);
    }
}
