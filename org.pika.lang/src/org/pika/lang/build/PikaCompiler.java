package org.pika.lang.build;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.pika.lang.Frontend;
import org.pika.lang.core.Program;
import org.pika.lang.source.Sources;

/** The pipeline from one source file to the texts of its outputs. It writes nothing: {@link Build} does. */
public final class PikaCompiler {
    private final Sources sources;
    private final BooleanSupplier cancelled;

    public PikaCompiler(Sources sources) {
        this(sources, () -> false);
    }

    /** Once {@code cancelled} holds, the next phase throws {@link java.util.concurrent.CancellationException}. */
    public PikaCompiler(Sources sources, BooleanSupplier cancelled) {
        this.sources = sources;
        this.cancelled = cancelled;
    }

    /** Finds all that is wrong with a file. */
    public Result<Checked> check(Path file) {
        return new Phases(file, cancelled).attempt(phases -> check(file, phases));
    }

    /** Finds what the front end cannot, for a caller that has run it already. */
    public Result<Checked> check(Program program) {
        return new Phases(program.file(), cancelled).attempt(phases -> new Checked(program));
    }

    /** Compiles a file, but not its imports. The destination decides how it names their headers. */
    public Result<Compiled> compile(Path file, Destination destination) {
        return new Phases(file, cancelled).attempt(phases -> {
            check(file, phases);
            throw new UnsupportedOperationException("the translation is not written yet");
        });
    }

    private Checked check(Path file, Phases phases) {
        Program program = phases.accept(phases.run(() -> new Frontend().load(file, sources)));
        return new Checked(program);
    }
}
