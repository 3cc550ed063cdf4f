package org.pika.lang.output.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The Coq library that certificates import. It ships as source, and is compiled once for each Coq. */
final class SupportLibrary {
    /** Each comes after those that it imports. */
    private static final List<String> MODULES = List.of(
            "Doubles",
            "Values",
            "Arrays",
            "Packing",
            "Language",
            "Machine",
            "Separation",
            "Atoms",
            "Knowledge",
            "Facts",
            "Accumulators",
            "Ranges",
            "Heaps",
            "State",
            "Contracts",
            "Rules",
            "Soundness",
            "Checker",
            "Paths",
            "Refinement",
            "Rewrites",
            "Outcomes",
            "Evidence",
            "Statements",
            "Symbols",
            "Simulation",
            "Certificate",
            "Source",
            "Questions",
            "Translation",
            "Faithful",
            "Written");

    private static final int NAME_LENGTH = 16;

    private SupportLibrary() {}

    /** The folder with the compiled library. It appears whole or not at all, so processes may share the cache. */
    static Path compiled(CoqInstallation coq, BooleanSupplier cancelled, Consumer<String> progress) throws IOException {
        Path library = coq.cache().resolve("coq-" + digest(coq));
        if (Files.isDirectory(library)) {
            return library;
        }
        progress.accept("compiling the support library into " + library);
        try (CoqScratchFolder work =
                new CoqScratchFolder(Files.createTempDirectory(Files.createDirectories(coq.cache()), "partial-"))) {
            for (String module : MODULES) {
                Path file = Files.write(work.folder().resolve(module + ".v"), source(module));
                CoqInstallation.Run run = coq.compile(file, work.folder(), cancelled);
                if (!run.succeeded()) {
                    throw new IOException(coq.coqc() + " cannot compile the support library; "
                            + CoqInstallation.HOW_TO_INSTALL + "\n" + run.output());
                }
            }
            try {
                Files.move(work.folder(), library, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException failure) {
                // Another process may have finished first.
                if (!Files.isDirectory(library)) {
                    throw failure;
                }
            }
        }
        return library;
    }

    /** Compiled files fit only the very Coq that made them. */
    private static String digest(CoqInstallation coq) throws IOException {
        Path coqc = coq.coqc().toRealPath();
        Hasher hasher = Hashing.sha256()
                .newHasher()
                .putString(coqc + " " + Files.size(coqc) + " " + Files.getLastModifiedTime(coqc), UTF_8);
        for (String module : MODULES) {
            hasher.putBytes(source(module));
        }
        return hasher.hash().toString().substring(0, NAME_LENGTH);
    }

    private static byte[] source(String module) throws IOException {
        try (InputStream text = SupportLibrary.class.getResourceAsStream("library/" + module + ".v")) {
            return text.readAllBytes();
        }
    }
}
