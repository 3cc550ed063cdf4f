package org.pika.synth;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.synth.c.CFiles;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.names.SystemNames;
import org.pika.synth.c.words.Listing;
import org.pika.synth.c.words.WordPrinter;
import org.pika.synth.directed.DirectedStrategy;
import org.pika.synth.handwritten.SpecificationChecker;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Proof;
import org.pika.synth.kernel.Prover;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.proof.ProofWriter;
import org.pika.synth.proof.Verifier;
import org.pika.synth.search.SearchMonitor;
import org.pika.synth.search.SearchStrategy;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslProblem;
import org.pika.synth.text.SslSource;

/** Derives every goal of an SSL file. It recurses as deeply as the file nests, so call it on a large stack. */
public final class Synthesiser {
    private Synthesiser() {}

    /**
     * Synthesises the text of {@code baseName.sus}.
     *
     * @throws SslException if the text is wrong, or a goal has no derivation
     */
    public static Synthesis synthesise(String baseName, String ssl) {
        SslInput input = new SslInput(new SslSource(baseName + ".sus", ssl), List.of());
        return synthesise(input, Optional.empty(), SearchMonitor.SILENT);
    }

    /**
     * Synthesises a generated or a hand-written file.
     *
     * @param timeout how long to search for each goal; without it, as the file's options say
     * @throws SslException if the text is wrong, or a goal has no derivation
     */
    public static Synthesis synthesise(SslInput input, Optional<Duration> timeout, SearchMonitor monitor) {
        SslFile file = input.parse(monitor::warning);
        if (SpecificationChecker.isHandWritten(file)) {
            return search(input, SpecificationChecker.check(input, file), timeout, monitor);
        }
        Proof proof = follow(input, file);
        CFiles c = Verifier.typedC(input, proof);
        return new Synthesis(proof, c, ProofWriter.write(input, proof, List.of(), c), Optional.empty());
    }

    private static Synthesis search(SslInput input, SslFile file, Optional<Duration> timeout, SearchMonitor monitor) {
        warnOfSystemNames(input, file, monitor);
        SearchStrategy.Found found = SearchStrategy.derive(input.path(), file, timeout, monitor);
        Proof proof = found.proof();
        CFiles c = WordPrinter.print(input, file, proof, found.helpers());
        return new Synthesis(
                proof,
                c,
                ProofWriter.write(input, proof, found.helpers(), c),
                Optional.of(Listing.print(proof.procedures())));
    }

    private static void warnOfSystemNames(SslInput input, SslFile file, SearchMonitor monitor) {
        if (SystemNames.isHeader(input.baseName())) {
            monitor.warning(new SslProblem(
                    input.path(),
                    Location.NONE,
                    "the generated %1$s.h hides the system's <%1$s.h> wherever its folder is on the include path"
                            .formatted(input.baseName())));
        }
        for (Specification goal : file.specifications().values()) {
            if (goal.isGoal() && SystemNames.isSymbol(CNames.safe(goal.name()))) {
                monitor.warning(new SslProblem(
                        input.path(),
                        goal.location(),
                        "the C library has its own " + goal.name()
                                + ", which this would replace in any program that links it"));
            }
        }
    }

    private static Proof follow(SslInput input, SslFile file) {
        Kernel kernel = new Kernel(file, Prover.NONE);
        List<Derivation> derivations = new ArrayList<>();
        for (Specification goal : file.specifications().values()) {
            if (goal.isGoal()) {
                try {
                    derivations.add(DirectedStrategy.derive(kernel, goal));
                } catch (Refusal refusal) {
                    throw SslException.underivable(input.path(), goal, refusal.getMessage());
                }
            }
        }
        try {
            return kernel.accept(derivations);
        } catch (Refusal refusal) {
            throw new SslException(input.path(), Location.NONE, refusal.getMessage());
        }
    }
}
