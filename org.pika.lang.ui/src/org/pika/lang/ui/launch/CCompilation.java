package org.pika.lang.ui.launch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.pika.lang.run.testing.CCompiler;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.builder.Markers;

/** What the system's C compiler made of a program. */
record CCompilation(boolean succeeded, String output) {
    private static final Pattern MESSAGE =
            Pattern.compile("(?m)^(.+?):(\\d{1,9}):(?:\\d+:)? (warning|error|fatal error): (.*)$");
    private static final long POLL_MILLIS = 50;

    /** Uses the first compiler that starts, and leaves its log beside the executable. */
    static CCompilation run(List<String> arguments, Path folder, Path executable, IProgressMonitor monitor)
            throws IOException, InterruptedException {
        Path log = executable.resolveSibling("compiler.log");
        for (String compiler : CCompiler.candidates()) {
            List<String> command = new ArrayList<>(CCompiler.words(compiler));
            command.addAll(arguments);
            command.addAll(List.of("-lm", "-o", executable.toString()));
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().put("LC_ALL", "C"); // The messages are recognised by their English words.
            Optional<Process> process = start(builder);
            if (process.isPresent()) {
                boolean succeeded = await(process.get(), monitor) == 0;
                return new CCompilation(succeeded, new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
            }
        }
        return new CCompilation(
                false,
                "No C compiler was found, as " + String.join(" or ", CCompiler.candidates())
                        + ". Install one, or name it in CC.");
    }

    private static Optional<Process> start(ProcessBuilder builder) {
        try {
            return Optional.of(builder.start());
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
    }

    private static int await(Process process, IProgressMonitor monitor) throws InterruptedException {
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            if (monitor.isCanceled()) {
                process.descendants().forEach(ProcessHandle::destroy);
                process.destroy();
                throw new OperationCanceledException();
            }
        }
        return process.exitValue();
    }

    /** Replaces the project's markers of C. A failure that has no line in the project, such as the linker's, marks the main file. */
    void mark(IFile main, Path folder) throws CoreException {
        Markers.clearC(main.getProject());
        boolean explained = succeeded;
        for (Matcher message = MESSAGE.matcher(output); message.find(); ) {
            Optional<IFile> file = fileNamed(message.group(1), folder)
                    .filter(each -> each.getProject().equals(main.getProject()));
            if (file.isPresent()) {
                boolean isError = !message.group(3).equals("warning");
                Markers.addC(file.get(), Integer.parseInt(message.group(2)), isError, message.group(4));
                explained |= isError;
            }
        }
        if (!explained) {
            Markers.addC(main, cause());
        }
    }

    private static Optional<IFile> fileNamed(String name, Path folder) {
        try {
            return ResourcePaths.fileAt(folder.resolve(name).normalize()).filter(IFile::exists);
        } catch (InvalidPathException quotedSource) {
            return Optional.empty();
        }
    }

    private String cause() {
        return Pattern.compile("(?i)(undefined (reference|symbol)|multiple definition|duplicate symbol|error: ).*")
                .matcher(output)
                .results()
                .map(found -> found.group())
                .findFirst()
                .orElse(output.isBlank() ? "the C compiler failed" : output.strip());
    }
}
