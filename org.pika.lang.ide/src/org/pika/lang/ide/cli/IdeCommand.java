package org.pika.lang.ide.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "ide",
        description = "Open a folder in the Eclipse workbench.",
        footer = {"", "A checkout builds the workbench on first use. Elsewhere PIKA_WORKBENCH names its folder."})
final class IdeCommand extends Subcommand {
    private static final String LAUNCHER = "pika-workbench";

    @Parameters(paramLabel = "FOLDER", arity = "0..1", description = "Without it, a workspace with an example opens.")
    private Path folder;

    @Override
    void run(TerminalReporter reporter) throws IOException, InterruptedException {
        if (folder != null && !Files.isDirectory(folder)) {
            throw wrongCall("`" + folder + "` is not a folder");
        }
        if (!"Linux amd64".equals(System.getProperty("os.name") + " " + System.getProperty("os.arch"))) {
            reporter.fail(
                    ExitStatus.WRONG_CALL,
                    "the workbench is built for Linux on x86-64; elsewhere, install Pika's update site into Eclipse");
        } else if (variable("DISPLAY").or(() -> variable("WAYLAND_DISPLAY")).isEmpty()) {
            reporter.fail(
                    ExitStatus.WRONG_CALL,
                    "the workbench needs a display, and DISPLAY is not set; over SSH, use `ssh -X`, or `pika lsp`"
                            + " in a terminal editor");
        } else {
            Optional<Path> installation = find(reporter);
            if (installation.isPresent()) {
                launch(installation.get(), reporter);
            }
        }
    }

    private Optional<Path> find(TerminalReporter reporter) throws IOException, InterruptedException {
        Optional<Path> chosen = variable("PIKA_WORKBENCH").map(Path::of);
        Optional<Path> checkout = variable("PIKA_CHECKOUT").map(Path::of);
        if (chosen.isEmpty() && checkout.isPresent()) {
            return new WorkbenchBuild(checkout.get()).upToDate(err(), reporter);
        }
        Optional<Path> found = chosen.filter(path -> Files.isExecutable(path.resolve(LAUNCHER)));
        if (found.isEmpty()) {
            reporter.fail(
                    ExitStatus.WRONG_CALL,
                    "the workbench is a separate archive: unpack it, and set PIKA_WORKBENCH to the folder that holds `"
                            + LAUNCHER + "`");
        }
        return found;
    }

    private void launch(Path installation, TerminalReporter reporter) throws IOException, InterruptedException {
        List<String> command = Stream.concat(Stream.of(installation.resolve(LAUNCHER)), Stream.ofNullable(folder))
                .map(Path::toString)
                .toList();
        reporter.raise(new ProcessBuilder(command).inheritIO().start().waitFor());
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }
}
