package org.pika.lang.output.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Has Coq check certificates. Several threads may use one checker. */
public final class CoqChecker {
    /** What the last command of a certificate, {@code Print Assumptions}, must say: Coq exits with 0 on axioms too. */
    private static final String NO_AXIOMS = "Closed under the global context";

    private static final String COPY = "certificate.v";
    private static final int LONGEST_MESSAGE = 2000;

    private final CoqInstallation coq;
    private final BooleanSupplier cancelled;
    private final Consumer<String> progress;
    private Optional<Path> library = Optional.empty();

    /** Once {@code cancelled} holds, Coq is stopped and {@link java.util.concurrent.CancellationException} thrown. */
    public CoqChecker(CoqInstallation coq, BooleanSupplier cancelled, Consumer<String> progress) {
        this.coq = coq;
        this.cancelled = cancelled;
        this.progress = progress;
    }

    /** The folder of the compiled support library. The first use on a machine compiles it. */
    public synchronized Path library() throws IOException {
        if (library.isEmpty()) {
            library = Optional.of(SupportLibrary.compiled(coq, cancelled, progress));
        }
        return library.get();
    }

    /** Checks a file, and leaves nothing beside it. Whether it belongs to the source on disk is the caller's concern. */
    public CoqVerdict check(Path certificate) throws IOException {
        return check(certificate.getFileName().toString(), new String(Files.readAllBytes(certificate), UTF_8));
    }

    /** Checks a text. Coq's messages call it {@code name}. */
    public CoqVerdict check(String name, String text) throws IOException {
        Path compiled = library();
        try (CoqScratchFolder work = new CoqScratchFolder(Files.createTempDirectory("pika-coq-"))) {
            CoqInstallation.Run run =
                    coq.compile(Files.writeString(work.folder().resolve(COPY), text), compiled, cancelled);
            if (run.succeeded() && run.output().endsWith(NO_AXIOMS)) {
                return new CoqVerdict(true, summary(text));
            }
            String output = run.output().replace("./" + COPY, name);
            String reason =
                    run.succeeded() ? "it does not show that its theorems are free of axioms\n" + output : output;
            return new CoqVerdict(
                    false,
                    reason.length() > LONGEST_MESSAGE ? reason.substring(0, LONGEST_MESSAGE) + " ..." : reason.strip());
        }
    }

    private static String summary(String text) {
        List<String> hypotheses = new ArrayList<>(declared(text, "Hypothesis"));
        List<String> primitives = declared(text, Pattern.quote("(* " + CoqArrays.PRIMITIVE + " *)\nHypothesis"));
        hypotheses.removeAll(primitives);
        // Each of these restates one of the others.
        hypotheses.removeIf(name -> name.endsWith(CoqCounts.SUFFIX));
        if (!primitives.isEmpty()) {
            hypotheses.add(count(primitives, "primitive") + " of arrays");
        }
        return "Coq accepts " + count(declared(text, "Theorem"), "theorem") + " and "
                + count(declared(text, "Example"), "example")
                + (hypotheses.isEmpty() ? "" : ", assuming " + String.join(", ", hypotheses));
    }

    private static List<String> declared(String text, String keyword) {
        return Pattern.compile("^" + keyword + " (\\S+)", Pattern.MULTILINE)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String count(List<String> names, String noun) {
        return names.size() + " " + noun + (names.size() == 1 ? "" : "s");
    }
}
