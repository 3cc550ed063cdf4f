package org.pika.synth.proof;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.pika.synth.c.CFiles;
import org.pika.synth.c.CPrinter;
import org.pika.synth.c.lowering.UnprintableProgram;
import org.pika.synth.c.words.WordPrinter;
import org.pika.synth.handwritten.SpecificationChecker;
import org.pika.synth.kernel.Proof;
import org.pika.synth.representation.UnreadableLayout;
import org.pika.synth.smt.Solver;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslSource;

/**
 * Checks files without either strategy: replays a proof through the kernel, prints the C again, and compares. It
 * recurses as deeply as the files nest, so call it on a large stack.
 */
public final class Verifier {
    private static final String EDITED = "the proof has been edited";

    private Verifier() {}

    /**
     * Checks the {@code .h}, {@code .c} and {@code .proof} in a folder against a {@code .sus} or {@code .syn} file.
     *
     * @throws SslException at the first place that is wrong
     */
    public static Proof verify(Path specifications, Path folder) throws IOException {
        SslInput input = SslInput.read(specifications);
        return verify(
                input,
                SslSource.read(folder.resolve(input.baseName() + ".h")),
                SslSource.read(folder.resolve(input.baseName() + ".c")),
                SslSource.read(folder.resolve(input.baseName() + ".proof")));
    }

    /**
     * The C that an {@linkplain #isFromEarlierRelease earlier release} printed cannot be printed again, so it is only
     * compared with the digests that its proof records.
     */
    public static Proof verify(SslInput input, SslSource header, SslSource source, SslSource proofFile) {
        boolean earlier = isFromEarlierRelease(proofFile);
        SslFile file = input.parse(warning -> {});
        ProofReader reader = new ProofReader(proofFile, file);
        Map<String, String> recorded = reader.digests();
        requireDigest(input.specifications(), recorded, proofFile);
        input.definitions().forEach(definitions -> requireDigest(definitions, recorded, proofFile));
        List<Specification> helpers = new ArrayList<>();
        Proof proof;
        Supplier<CFiles> printer;
        if (SpecificationChecker.isHandWritten(file)) {
            SslFile checked = SpecificationChecker.check(input, file);
            try (Solver solver = new Solver(input.path())) {
                proof = reader.replay(input, checked, helpers, solver);
            }
            printer = () -> WordPrinter.print(input, checked, proof, helpers);
        } else {
            proof = reader.replay();
            printer = () -> typedC(input, proof);
        }
        if (earlier) {
            String text = Digests.withLineFeeds(proofFile.text());
            requireText(proofFile, ProofWriter.sealed(text.substring(0, text.lastIndexOf("\nend ") + 1)), EDITED);
            requireDigest(header, recorded, proofFile);
            requireDigest(source, recorded, proofFile);
        } else {
            CFiles c = printer.get();
            requireText(header, c.header(), "this differs from the header that the proof yields");
            requireText(source, c.source(), "this differs from the C that the proof yields");
            requireText(proofFile, ProofWriter.write(input, proof, helpers, c), EDITED);
        }
        return proof;
    }

    /**
     * Whether a proof is in an earlier format than this release writes.
     *
     * @throws SslException if it is in a later one, or is no proof
     */
    public static boolean isFromEarlierRelease(SslSource proofFile) {
        return ProofReader.version(proofFile) < ProofWriter.VERSION;
    }

    private static void requireDigest(SslSource file, Map<String, String> recorded, SslSource proofFile) {
        if (!Digests.names(recorded.get(file.fileName()), file.text())) {
            throw new SslException(
                    file.path(),
                    Location.NONE,
                    file.fileName() + " is not the text that " + proofFile.fileName() + " proves");
        }
    }

    /** The C of a file with layouts and function predicates. */
    public static CFiles typedC(SslInput input, Proof proof) {
        if (!CPrinter.accepts(proof.file())) {
            throw new SslException(
                    input.path(),
                    Location.NONE,
                    "this file has layouts or function predicates, so layouts must describe all the memory in its"
                            + " specifications, but for a last parameter that takes the result");
        }
        try {
            return CPrinter.print(input.baseName(), proof.file(), proof.procedures());
        } catch (UnprintableProgram | UnreadableLayout refused) {
            throw new SslException(input.path(), Location.NONE, refused.getMessage());
        }
    }

    private static void requireText(SslSource found, String printed, String message) {
        String text = Digests.withLineFeeds(found.text());
        String expected = Digests.withLineFeeds(printed);
        if (text.equals(expected)) {
            return;
        }
        int line = 1;
        int column = 1;
        for (int i = 0; i < Math.min(text.length(), expected.length()) && text.charAt(i) == expected.charAt(i); i++) {
            boolean newline = text.charAt(i) == '\n';
            line += newline ? 1 : 0;
            column = newline ? 1 : column + 1;
        }
        throw new SslException(found.path(), new Location(line, column), message);
    }
}
