package org.pika.lang.errors;

import com.google.common.base.Strings;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.pika.lang.core.Position;
import org.pika.lang.stack.MemoryShortage;

/** What goes wrong with a source as a whole, or with the files that it gives. */
public sealed interface BuildProblem extends Problem {
    /** Where such a problem is reported. */
    static Position startOf(Path source) {
        return new Position(source.toAbsolutePath().normalize(), 0, 0, 1, 1);
    }

    /** Why a file could not be read or written, without Java's names for it. */
    static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof FileAlreadyExistsException inTheWay) {
            return quote(Path.of(inTheWay.getFile())) + " is not a folder";
        }
        String words = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return Strings.isNullOrEmpty(words)
                ? "input or output failed"
                : Character.toLowerCase(words.charAt(0)) + words.substring(1);
    }

    private static String quote(Path file) {
        return "`" + DiagnosticRenderer.display(file) + "`";
    }

    /** A file of the user's has an output's name. */
    record NotGenerated(Position position, Path file) implements BuildProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("will not overwrite " + quote(file) + ", which Pika did not generate")
                    .withAdvice("move that file, rename the source, or send the outputs elsewhere with `-o DIR`");
        }
    }

    /** The system refused a file. */
    record CannotWrite(Position position, Path file, IOException cause) implements BuildProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("cannot write " + quote(file) + ": " + reason(cause));
        }
    }

    /** Two sources of one build have the same output. */
    record OutputClash(Position position, Path other, Path output) implements BuildProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("this file and " + quote(other) + " would both be written to " + quote(output))
                    .withAdvice("rename one of them, or give each its own output folder");
        }
    }

    /** An output on disk is not what its source gives. */
    record StaleOutput(Position position, Path file, Cause cause) implements BuildProblem {
        /** How it differs. */
        public enum Cause {
            MISSING,
            EARLIER_RELEASE,
            OTHER_TEXT
        }

        @Override
        public Diagnostic diagnostic() {
            String how =
                    switch (cause) {
                        case MISSING -> " is missing";
                        case EARLIER_RELEASE -> " and its C came from an earlier release of Pika";
                        case OTHER_TEXT -> " is out of date, or was edited";
                    };
            return error(quote(file) + how).withAdvice("rebuild it: run `pika build`, with the same `-o` if any");
        }
    }

    /** The path of an import cannot stand in an {@code #include}. */
    record UnusablePath(Position position, String header) implements BuildProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("C cannot include `" + header + "`, the header of an import")
                    .withAdvice("rename it without double quotes, backslashes, `??` and control characters");
        }
    }

    /** The heap, the stack or the address space is too small for a file. */
    record OutOfMemory(Position position) implements BuildProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(MemoryShortage.MESSAGE + " on this file")
                    .withAdvice("split the file, or " + MemoryShortage.ADVICE);
        }
    }

    /** Pika itself failed. */
    record CompilerBug(Position position, Throwable cause) implements BuildProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("Pika failed on this file: "
                            + cause.toString().lines().findFirst().orElse(""))
                    .withAdvice("this is a bug in Pika; please report it with the file and the output of `--debug`");
        }
    }
}
