package org.pika.tests.soundness;

import java.util.ArrayList;
import java.util.List;
import org.pika.lang.run.testing.CCompiler;
import org.pika.lang.run.testing.Harness;
import org.pika.lang.run.testing.Subject;
import org.pika.tests.soundness.Failure.Stage;

/** One way to compile the C of samples. Any warning is a failure. */
record CBuild(Stage stage, String compiler, List<String> flags, boolean isTerse) {
    /** With so little stack, small trees reach the twins that go on with an explicit one. */
    static final String LITTLE_STACK = "-DPIKA_STACK=700";

    private static final List<String> STRICT = List.of("-std=c11", "-Wall", "-Wextra", "-pedantic", "-Werror", "-pipe");

    static CBuild sanitized(String compiler, String... flags) {
        return new CBuild(Stage.SANITIZED_C, compiler, List.of(flags), false);
    }

    static CBuild optimised(String compiler) {
        return new CBuild(Stage.OPTIMISED_C, compiler, List.of("-O2"), false);
    }

    static CBuild withRealAllocators(String compiler) {
        return new CBuild(Stage.REAL_ALLOCATORS, compiler, List.of("-O2"), false);
    }

    CBuild terse() {
        return new CBuild(stage, compiler, flags, true);
    }

    Harness harness(List<Subject> subjects) throws CCompiler.Refusal {
        return stage == Stage.REAL_ALLOCATORS
                ? Harness.build(RealAllocators.fitted(subjects), command().with(RealAllocators.FLAGS))
                : Harness.build(subjects, command());
    }

    private CCompiler command() {
        return new CCompiler(List.of(compiler))
                .with(STRICT)
                .with(stage == Stage.SANITIZED_C ? sanitizers() : List.of())
                .with(flags);
    }

    /** The same checks in less code, which compiles in two thirds of the time. Undefined behaviour is then a bare crash. */
    private List<String> sanitizers() {
        List<String> all = new ArrayList<>(CCompiler.SANITIZERS);
        if (isTerse) {
            all.addAll(List.of(
                    "-fsanitize-undefined-trap-on-error",
                    "-fno-asynchronous-unwind-tables",
                    compiler.equals("gcc")
                            ? "--param=asan-instrumentation-with-call-threshold=0"
                            : "-fsanitize-address-outline-instrumentation"));
        }
        return all;
    }

    @Override
    public String toString() {
        return compiler + " " + String.join(" ", flags)
                + (stage == Stage.SANITIZED_C
                        ? " with sanitizers"
                        : stage == Stage.REAL_ALLOCATORS ? " with the pool and the arena" : "");
    }
}
