package org.pika.lang.errors;

import java.nio.file.Path;
import org.pika.lang.core.Position;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslProblem;

/** What the synthesiser finds wrong with a {@code .sus}, {@code .syn} or {@code .def} file. */
public sealed interface SpecificationProblem extends Problem {
    SslProblem problem();

    static SpecificationProblem of(SslException failure) {
        return failure.procedure().isPresent()
                ? new NoProgram(failure.problem())
                : new BadSpecification(failure.problem());
    }

    @Override
    default Position position() {
        return new Position(
                Path.of(problem().path()).toAbsolutePath().normalize(),
                0,
                1,
                problem().location().line(),
                problem().location().column());
    }

    /** The text is not SSL, or its names or sorts do not fit. */
    record BadSpecification(SslProblem problem) implements SpecificationProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(problem.message());
        }
    }

    /** The text may not mean what its author thinks. */
    record DoubtfulSpecification(SslProblem problem) implements SpecificationProblem {
        @Override
        public Diagnostic diagnostic() {
            return warning(problem.message());
        }
    }

    /** No derivation was found for a goal. */
    record NoProgram(SslProblem problem) implements SpecificationProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(problem.message());
        }
    }
}
