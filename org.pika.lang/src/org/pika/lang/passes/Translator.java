package org.pika.lang.passes;

import org.pika.lang.core.Program;
import org.pika.lang.flat.FlatProgram;
import org.pika.lang.ownership.Ownership;
import org.pika.lang.ownership.Translation;
import org.pika.lang.passes.flatten.Flatten;
import org.pika.lang.passes.specialise.FirstOrder;
import org.pika.lang.passes.specialise.Specialise;

/** Translates a checked program to the declarations of its {@code .sus} file. */
public final class Translator {
    private Translator() {}

    /**
     * Runs the passes.
     *
     * @throws org.pika.lang.errors.CompileException for what shows only in an instance, such as an ambiguous layout
     */
    public static Translation translate(Program program) {
        FlatProgram meaning = meaning(program);
        FlatProgram laidOut = ChooseLayouts.run(meaning);
        FlatProgram inlined = Inline.run(laidOut);
        FlatProgram accumulating = Accumulate.run(inlined);
        return Ownership.run(meaning, accumulating);
    }

    /** The first-order routines that the exports need, before any choice of layouts. */
    public static FlatProgram meaning(Program program) {
        FirstOrder specialised = Specialise.run(program);
        FlatProgram flattened = Flatten.run(specialised);
        return Prune.run(flattened);
    }
}
