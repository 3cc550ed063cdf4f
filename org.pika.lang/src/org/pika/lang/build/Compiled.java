package org.pika.lang.build;

import java.time.Duration;
import java.util.Map;
import org.pika.lang.core.Program;
import org.pika.lang.ownership.Translation;
import org.pika.synth.Synthesis;

/** A file with the texts of its outputs, and what they were made from. */
public record Compiled(Translation translation, Synthesis synthesis, Map<OutputKind, String> texts, Times times) {
    /** How long it took from the source to SSL, and from there to the C and the proof. */
    public record Times(Duration translation, Duration synthesis) {}

    public Program program() {
        return translation.program();
    }
}
