package org.pika.lang.build;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.core.Stage;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.TranslationProblem;
import org.pika.lang.front.Frontend;
import org.pika.lang.middle.passes.Translator;
import org.pika.lang.output.certificate.CertificateGenerator;
import org.pika.lang.output.ssl.SslGenerator;
import org.pika.lang.ownership.Translation;
import org.pika.lang.source.Sources;
import org.pika.synth.Synthesis;
import org.pika.synth.Synthesiser;
import org.pika.synth.c.words.Listing;
import org.pika.synth.text.SslException;

/** The pipeline from one source file to the texts of its outputs. It writes nothing: {@link Build} does. */
public final class PikaCompiler {
    private final Sources sources;
    private final BooleanSupplier cancelled;
    private final Stage.Listener listener;
    private final boolean strict;

    public PikaCompiler(Sources sources) {
        this(sources, () -> false);
    }

    /** Once {@code cancelled} holds, the next phase throws {@link java.util.concurrent.CancellationException}. */
    public PikaCompiler(Sources sources, BooleanSupplier cancelled) {
        this(sources, cancelled, Stage.Listener.NONE, false);
    }

    private PikaCompiler(Sources sources, BooleanSupplier cancelled, Stage.Listener listener, boolean strict) {
        this.sources = sources;
        this.cancelled = cancelled;
        this.listener = listener;
        this.strict = strict;
    }

    /** A compiler that tells the listener of each stage of each file that it compiles. */
    public PikaCompiler showing(Stage.Listener other) {
        return new PikaCompiler(sources, cancelled, other, strict);
    }

    /** A compiler for which every warning is an error, or one for which none is. */
    public PikaCompiler strict(boolean isStrict) {
        return new PikaCompiler(sources, cancelled, listener, isStrict);
    }

    /** Compiles a file, but not its imports. The destination decides how it names their headers. */
    public Result<Compiled> compile(Path file, Destination destination) {
        return new PipelineRun(file, cancelled).attempt(phases -> {
            Program program = load(file, phases);
            Translation translation = translate(program, listener, phases);
            String ssl = phases.run(() -> SslGenerator.generate(translation, includes(program, destination)));
            listener.reached(Stage.SSL, () -> ssl);
            Duration translating = phases.lap();

            Synthesis synthesis = phases.run(() -> synthesise(translation, ssl));
            Duration synthesising = phases.lap();
            listener.reached(
                    Stage.PROGRAM, () -> Listing.print(synthesis.proof().procedures()));
            listener.reached(Stage.C, synthesis.c()::source);
            String certificate = phases.run(() -> CertificateGenerator.generate(
                    translation, synthesis.proof(), synthesis.c().stages().orElseThrow()));
            return new Compiled(
                    translation,
                    synthesis,
                    texts(ssl, synthesis, certificate),
                    new Compiled.Times(translating, synthesising));
        });
    }

    /** Finds all that is wrong with a file. Synthesis is left out, because it fails on no well-typed program. */
    public Result<Checked> check(Path file) {
        return new PipelineRun(file, cancelled).attempt(phases -> check(load(file, phases), phases));
    }

    /** Finds what the front end cannot, for a caller that has run it already. */
    public Result<Checked> check(Program program) {
        return new PipelineRun(program.file(), cancelled).attempt(phases -> check(program, phases));
    }

    /** An editor's next check waits for this one, which can therefore be cancelled after each pass. */
    private Checked check(Program program, PipelineRun phases) {
        return new Checked(program, translate(program, (stage, text) -> phases.stopIfCancelled(), phases));
    }

    private Translation translate(Program program, Stage.Listener stages, PipelineRun phases) {
        Translation translation = phases.run(() -> Translator.translate(program, stages));
        phases.warn(phases.run(() -> CopyWarnings.of(translation, sources)), strict);
        return translation;
    }

    private Program load(Path file, PipelineRun phases) {
        return phases.accept(phases.run(() -> new Frontend().load(file, sources)));
    }

    private static List<String> includes(Program program, Destination destination) {
        return program.imports().stream()
                .map(imported -> destination.include(program.file(), imported))
                .toList();
    }

    private static Synthesis synthesise(Translation translation, String ssl) {
        Path file = translation.program().file();
        try {
            return Synthesiser.synthesise(OutputKind.baseName(file), ssl);
        } catch (SslException failure) {
            String culprit = failure.procedure().orElse(OutputKind.SSL.fileName(file));
            Position origin = translation.procedures().stream()
                    .filter(procedure -> procedure.signature().name().equals(culprit))
                    .map(procedure -> procedure.origin().position())
                    .findFirst()
                    .orElse(BuildProblem.startOf(file));
            CompileException bug = new CompileException(new TranslationProblem.SynthesisFailed(
                    origin, culprit, failure.problem().toString()));
            bug.initCause(failure);
            throw bug;
        }
    }

    private static Map<OutputKind, String> texts(String ssl, Synthesis synthesis, String certificate) {
        Map<OutputKind, String> texts = new EnumMap<>(OutputKind.class);
        texts.put(OutputKind.SSL, ssl);
        texts.put(OutputKind.HEADER, synthesis.c().header());
        texts.put(OutputKind.C, synthesis.c().source());
        texts.put(OutputKind.PROOF, synthesis.proofText());
        texts.put(OutputKind.CERTIFICATE, certificate);
        return texts;
    }
}
