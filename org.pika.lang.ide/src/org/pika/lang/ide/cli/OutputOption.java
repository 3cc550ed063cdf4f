package org.pika.lang.ide.cli;

import java.nio.file.Path;
import org.pika.lang.build.Destination;
import picocli.CommandLine.Option;

/** The option {@code -o}, for the commands that mix it in. */
final class OutputOption {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for all generated files. Without it, they lie beside their sources.")
    private Path folder;

    Destination destination() {
        return folder == null ? Destination.BESIDE_SOURCES : Destination.flat(folder);
    }
}
