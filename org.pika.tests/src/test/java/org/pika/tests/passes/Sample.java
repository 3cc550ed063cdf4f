package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.SourceTexts.LIST_TYPE;

import java.nio.file.Path;
import java.util.List;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.core.Program;
import org.pika.lang.front.Frontend;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.passes.Translator;
import org.pika.lang.output.ssl.SslGenerator;
import org.pika.lang.ownership.Translation;
import org.pika.lang.stack.DeepStack;
import org.pika.synth.Synthesiser;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Proof;
import org.pika.synth.kernel.Rule;
import org.pika.synth.ssl.Specification;

/** A few lines of source, after a list type with one layout. */
record Sample(String text) {
    static final String DLL = """
            Dll : List >-> layout[x, prev];
            Dll Nil := emp;
            Dll (Cons head tail) := x :-> head, (x+1) :-> tail, (x+2) :-> prev, Dll tail [x];
            """;
    static final String LENGTH = "length : List -> Int; length Nil := 0; length (Cons _ t) := 1 + length t;\n";
    static final String APPEND =
            "append : List -> List -> List; append Nil ys := ys; append (Cons h t) ys := Cons h (append t ys);\n";

    Program program() {
        Frontend.Result loaded = new Frontend().load(Path.of("sample.pika").toAbsolutePath(), file -> LIST_TYPE + text);
        assertTrue(loaded.program().isPresent(), loaded.diagnostics().toString());
        return loaded.program().get();
    }

    FlatProgram flattened() {
        return Translator.meaning(program());
    }

    Translation translation() {
        return DeepStack.call(() -> Translator.translate(program()));
    }

    String ssl() {
        return DeepStack.call(() -> SslGenerator.generate(translation(), List.of()));
    }

    Proof proof() {
        return DeepStack.call(() -> Synthesiser.synthesise("sample", ssl()).proof());
    }

    /** The uses of one rule in the derivation of a procedure. */
    <R extends Rule> List<R> steps(String procedure, Class<R> rule) {
        Derivation derivation = proof().derivations().stream()
                .filter(each -> each.goal().specification().name().equals(procedure))
                .findFirst()
                .orElseThrow();
        return derivation.steps().stream()
                .map(Derivation::rule)
                .filter(rule::isInstance)
                .map(rule::cast)
                .toList();
    }

    Specification specification(String procedure) {
        return proof().file().specifications().get(procedure);
    }

    /** The source text at each note of one kind. */
    List<String> noted(MemoryNote.Kind kind) {
        return translation().notes().stream()
                .filter(note -> note.kind() == kind)
                .map(note -> (LIST_TYPE + text)
                        .substring(
                                note.position().offset(),
                                note.position().offset() + note.position().length()))
                .toList();
    }
}
