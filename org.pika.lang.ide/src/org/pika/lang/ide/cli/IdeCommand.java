package org.pika.lang.ide.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "ide",
        description = "Open a folder in the Eclipse workbench.",
        footer = {"", "A checkout builds the workbench on first use. Elsewhere PIKA_WORKBENCH names its folder."})
final class IdeCommand extends Subcommand {

    @Parameters(paramLabel = "FOLDER", arity = "0..1", description = "Without it, a workspace with an example opens.")
    private Path folder;

    @Override
    void run(TerminalReporter reporter) throws IOException, InterruptedException {
        if (folder != null && !Files.isDirectory(folder)) {
            throw wrongCall("`" + folder + "` is not a folder");
        }
        Optional<WorkbenchPlatform> platform = WorkbenchPlatform.here();
        if (platform.isEmpty()) {
            reporter.fail(
                    ExitStatus.WRONG_CALL,
                    "no workbench is built for this system; install Pika's update site into Eclipse");
        } else if (platform.get().needsDisplay()
                && variable("DISPLAY").or(() -> variable("WAYLAND_DISPLAY")).isEmpty()) {
            reporter.fail(
                    ExitStatus.WRONG_CALL,
                    "the workbench needs a display, and DISPLAY is not set; over SSH, use `ssh -X`, or `pika lsp`"
                            + " in a terminal editor");
        } else {
            Optional<Path> installation = find(platform.get(), reporter);
            if (installation.isPresent()) {
                launch(
                        installation.get().resolve(platform.get().launcher()).toAbsolutePath(),
                        platform.get(),
                        reporter);
            }
        }
    }

    private Optional<Path> find(WorkbenchPlatform platform, TerminalReporter reporter)
            throws IOException, InterruptedException {
        Optional<Path> chosen = variable("PIKA_WORKBENCH").map(Path::of);
        Optional<Path> checkout = variable("PIKA_CHECKOUT").map(Path::of);
        if (chosen.isEmpty() && checkout.isPresent() && platform != WorkbenchPlatform.WINDOWS) {
            return new WorkbenchBuild(checkout.get(), platform).upToDate(err(), reporter);
        }
        Optional<Path> found = chosen.filter(path -> Files.isExecutable(path.resolve(platform.launcher())));
        if (found.isEmpty()) {
            reporter.fail(
                    ExitStatus.WRONG_CALL,
                    "the workbench is a separate archive: unpack it, and set PIKA_WORKBENCH to the folder that holds `"
                            + platform.launcher() + "`");
        }
        return found;
    }

    private void launch(Path launcher, WorkbenchPlatform platform, TerminalReporter reporter)
            throws IOException, InterruptedException {
        ProcessBuilder process = new ProcessBuilder(launcher.toString());
        if (folder != null && platform == WorkbenchPlatform.WINDOWS) {
            // cmd.exe would read the & or % of a folder's name.
            process.directory(folder.toFile()).command().add(".");
        } else if (folder != null) {
            process.command().add(folder.toString());
        }
        reporter.raise(process.inheritIO().start().waitFor());
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }
}
