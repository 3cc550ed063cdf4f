package org.pika.lang.output.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Coq library that certificates import. It ships as source, and is compiled once for each Coq. */
final class SupportLibrary {
    /** Each comes after those that it imports. */
    private static final List<String> MODULES = List.of(
            "Doubles",
            "Values",
            "Spelling",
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
            "Loans",
            "Checker",
            "Paths",
            "Refinement",
            "Rewrites",
            "Outcomes",
            "Evidence",
            "Statements",
            "Symbols",
            "Junctions",
            "Merging",
            "Lockstep",
            "Following",
            "Simulation",
            "Structs",
            "Unboxing",
            "Spares",
            "Pointers",
            "Printed",
            "Terms",
            "Naming",
            "Progress",
            "Lowering",
            "Frames",
            "Calls",
            "Lowered",
            "Entries",
            "Relocation",
            "Joined",
            "Operators",
            "Certificate",
            "Compiled",
            "Source",
            "Generics",
            "SourceLaws",
            "SourceTerms",
            "Selections",
            "Questions",
            "Searches",
            "Translation",
            "Tracking",
            "Faithful",
            "Written",
            "Counting",
            "Shares",
            "Tokens",
            "Marking",
            "Discipline",
            "CountedSoundness",
            "Counted",
            "Primitives",
            "Rows",
            "Performing",
            "CountedArrays");

    private static final Pattern IMPORT = Pattern.compile("From Pika Require (?:Import |Export )?([\\w ]+)\\.");
    private static final int MOST_AT_ONCE = 4;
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
            compileAll(coq, work.folder(), cancelled);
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

    /** Each module starts once those that it imports are done. */
    private static void compileAll(CoqInstallation coq, Path folder, BooleanSupplier cancelled) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(
                Math.min(MOST_AT_ONCE, Runtime.getRuntime().availableProcessors()));
        Map<String, CompletableFuture<Void>> runs = new HashMap<>();
        try {
            for (String module : MODULES) {
                byte[] text = source(module);
                Path file = Files.write(folder.resolve(module + ".v"), text);
                CompletableFuture<?>[] imported = IMPORT.matcher(new String(text, UTF_8))
                        .results()
                        .flatMap(line -> Stream.of(line.group(1).split(" ")))
                        .map(runs::get)
                        .toArray(CompletableFuture<?>[]::new);
                runs.put(
                        module,
                        CompletableFuture.allOf(imported).thenRunAsync(() -> compile(coq, file, cancelled), pool));
            }
            CompletableFuture.allOf(runs.values().toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof UncheckedIOException unchecked) {
                throw unchecked.getCause();
            }
            throw failed.getCause() instanceof CancellationException stopped ? stopped : failed;
        } finally {
            pool.shutdown();
        }
    }

    private static void compile(CoqInstallation coq, Path file, BooleanSupplier cancelled) {
        try {
            CoqInstallation.Run run = coq.compile(file, file.getParent(), cancelled);
            if (!run.succeeded()) {
                throw new IOException(coq.coqc() + " cannot compile the support library; "
                        + CoqInstallation.HOW_TO_INSTALL + "\n" + run.output());
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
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
