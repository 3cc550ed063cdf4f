package org.pika.lang.ide.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds a checkout's workbench, unless it is newer than all that it is made from. */
record WorkbenchBuild(Path checkout, WorkbenchPlatform platform) {
    private static final String PRODUCTS = "releng/org.pika.product/target/products/pika";

    private static final List<String> MODULES = List.of(
            "org.pika.synth",
            "org.pika.lang",
            "org.pika.lang.ide",
            "org.pika.lang.ui",
            "releng/org.pika.feature",
            "releng/org.pika.platform",
            "releng/org.pika.product");

    /** The launcher's stamp stands for the modules that the command line shares. */
    private static final List<String> INPUTS = List.of(
            "target/pika.built",
            "releng/workbench.target",
            "org.pika.lang.ui",
            "releng/org.pika.feature",
            "releng/org.pika.platform",
            "releng/org.pika.product");

    /** The folder of the built workbench, or nothing if the build failed. */
    Optional<Path> upToDate(PrintWriter progress, TerminalReporter reporter) throws IOException, InterruptedException {
        Path stamp = checkout.resolve("target/workbench.built");
        Path product = checkout.resolve(PRODUCTS).resolve(platform.product());
        if (Files.isDirectory(product) && Files.exists(stamp) && !changedSince(Files.getLastModifiedTime(stamp))) {
            return Optional.of(product);
        }
        Path log = Files.createDirectories(stamp.getParent()).resolve("workbench.log");
        progress.println("pika: building the workbench, which takes a few minutes the first time (log: " + log + ")");
        FileTime started = FileTime.from(Instant.now());
        Files.deleteIfExists(stamp);
        List<String> command = new ArrayList<>(
                List.of(checkout.resolve("mvnw").toString(), "-B", "-pl", String.join(",", MODULES), "package"));
        if (platform != WorkbenchPlatform.LINUX) {
            command.add("-Dplatforms");
        }
        int status = new ProcessBuilder(command)
                .directory(checkout.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        if (status != 0) {
            reporter.fail(ExitStatus.BUG, "the workbench did not build; see " + log);
            return Optional.empty();
        }
        Files.setLastModifiedTime(Files.writeString(stamp, ""), started);
        return Optional.of(product);
    }

    private boolean changedSince(FileTime built) throws IOException {
        for (String input : INPUTS) {
            Path root = checkout.resolve(input);
            // A module's own folder changes when Maven first makes `target` in it.
            try (Stream<Path> changed = Files.find(
                    root,
                    Integer.MAX_VALUE,
                    (file, attributes) -> !file.startsWith(root.resolve("target"))
                            && !(file.equals(root) && attributes.isDirectory())
                            && attributes.lastModifiedTime().compareTo(built) > 0)) {
                if (changed.findAny().isPresent()) {
                    return true;
                }
            }
        }
        return false;
    }
}
