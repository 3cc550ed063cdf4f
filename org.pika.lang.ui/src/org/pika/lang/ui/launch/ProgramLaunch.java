package org.pika.lang.ui.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.run.ResultConsole;

/** Compiles and starts the program of a run configuration. The platform has saved and built the project by then. */
public final class ProgramLaunch extends LaunchConfigurationDelegate {
    public static final String TYPE = "org.pika.lang.ui.program";

    /** The attribute of a process that lists the C files of its program, one a line. */
    static final String FILES = TYPE + ".files";

    /** The console is a pipe, so C would hold back a prompt, and lose what was printed before a trap. */
    private static final String UNBUFFERED = """
            #include <stdio.h>
            __attribute__((constructor)) static void unbuffer(void) { setvbuf(stdout, NULL, _IONBF, 0); }
            """;

    @Override
    public void launch(ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
            throws CoreException {
        String named = Setting.MAIN.of(configuration);
        IFile main = Setting.mainFile(named)
                .orElseThrow(() -> new CoreException(PikaUi.error("There is no C file " + named + ".", null)));
        Path folder = main.getLocation().toPath().getParent();
        List<Path> files = new ProgramFiles(main.getProject()).program(main);
        try {
            Path executable = executable(configuration, main);
            List<String> arguments = new ArrayList<>();
            files.forEach(file -> arguments.add(file.toString()));
            arguments.add(Files.writeString(executable.resolveSibling("unbuffered.c"), UNBUFFERED)
                    .toString());
            arguments.addAll(Setting.OPTIONS.words(configuration));
            monitor.subTask("Compiling " + main.getName());
            CCompilation compilation = CCompilation.run(arguments, folder, executable, monitor);
            main.getWorkspace().run(each -> compilation.mark(main, folder), null, IWorkspace.AVOID_UPDATE, null);
            if (compilation.succeeded()) {
                start(executable, folder, files, launch);
            } else {
                DebugPlugin.getDefault().getLaunchManager().removeLaunch(launch);
                PikaUi.later(() ->
                        ResultConsole.open("Compiling " + main.getName(), files).print(compilation.output(), true));
            }
        } catch (IOException failure) {
            throw new CoreException(PikaUi.error("Cannot compile " + main.getName(), failure));
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new OperationCanceledException();
        }
    }

    /** It lies among the workbench's settings, so that the project gains no file. */
    private static Path executable(ILaunchConfiguration configuration, IFile main) throws IOException {
        Path folder = Platform.getStateLocation(Platform.getBundle(PikaUi.ID))
                .toPath()
                .resolve("programs")
                .resolve(configuration.getName());
        String extension = Platform.OS_WIN32.equals(Platform.getOS()) ? ".exe" : "";
        return Files.createDirectories(folder)
                .resolve(main.getFullPath().removeFileExtension().lastSegment() + extension);
    }

    private static void start(Path executable, Path folder, List<Path> files, ILaunch launch) throws CoreException {
        ILaunchConfiguration configuration = launch.getLaunchConfiguration();
        List<String> command = new ArrayList<>(List.of(executable.toString()));
        command.addAll(Setting.ARGUMENTS.words(configuration));
        String[] environment = DebugPlugin.getDefault().getLaunchManager().getEnvironment(configuration);
        Process process = DebugPlugin.exec(command.toArray(String[]::new), folder.toFile(), environment);
        if (process != null) {
            String names = files.stream().map(Path::toString).collect(Collectors.joining("\n"));
            DebugPlugin.newProcess(
                    launch,
                    process,
                    executable.getFileName().toString(),
                    Map.of(IProcess.ATTR_PROCESS_TYPE, TYPE, FILES, names));
        }
    }

    @Override
    protected IProject[] getBuildOrder(ILaunchConfiguration configuration, String mode) throws CoreException {
        return Setting.mainFile(Setting.MAIN.of(configuration)).stream()
                .map(IFile::getProject)
                .toArray(IProject[]::new);
    }

    @Override
    protected IProject[] getProjectsForProblemSearch(ILaunchConfiguration configuration, String mode)
            throws CoreException {
        return getBuildOrder(configuration, mode);
    }

    /** A Pika file with an error has old C, so the platform asks first. An error in C may have been mended since. */
    @Override
    protected boolean isLaunchProblem(IMarker problem) throws CoreException {
        return ResourcePaths.isSource(problem.getResource()) && super.isLaunchProblem(problem);
    }
}
