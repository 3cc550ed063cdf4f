package org.pika.lang.middle.passes;

import java.util.Collection;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pika.lang.core.CorePrinter;
import org.pika.lang.core.CoreVerifier;
import org.pika.lang.core.Program;
import org.pika.lang.core.Stage;
import org.pika.lang.middle.copies.MeantCopies;
import org.pika.lang.middle.flat.FlatPrinter;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.FlatVerifier;
import org.pika.lang.middle.flatten.Flatten;
import org.pika.lang.middle.ownership.Ownership;
import org.pika.lang.middle.specialise.FirstOrder;
import org.pika.lang.middle.specialise.Specialise;
import org.pika.lang.ownership.OwnedPrinter;
import org.pika.lang.ownership.OwnedVerifier;
import org.pika.lang.ownership.Translation;

/** Takes a checked program to the owned tree. Where assertions are on, as in tests, each pass's output is verified. */
public final class Translator {
    private static final boolean VERIFIES = Translator.class.desiredAssertionStatus();

    private final Stage.Listener listener;

    private Translator(Stage.Listener listener) {
        this.listener = listener;
    }

    public static Translation translate(Program program) {
        return translate(program, Stage.Listener.NONE);
    }

    /**
     * Runs the passes.
     *
     * @throws org.pika.lang.errors.CompileException for what shows only in an instance, such as an ambiguous layout
     */
    public static Translation translate(Program program, Stage.Listener listener) {
        return new Translator(listener).owned(program);
    }

    /** The first-order routines that the exports need, before any choice of layouts. */
    public static FlatProgram meaning(Program program) {
        Translator translator = new Translator(Stage.Listener.NONE);
        return translator.pruned(translator.specialised(program));
    }

    private FirstOrder specialised(Program program) {
        LiteralWidths.checkDeclared(program);
        core(Stage.CORE, program, each -> each.functions().values());
        return core(Stage.FIRST_ORDER, Specialise.run(program), FirstOrder::functions);
    }

    private FlatProgram pruned(FirstOrder specialised) {
        FlatProgram flattened = flat(Stage.FLAT, Flatten.run(specialised));
        return flat(Stage.MEANING, Prune.run(GuardWidths.run(flattened)));
    }

    private Translation owned(Program program) {
        FirstOrder specialised = specialised(program);
        FlatProgram meaning = pruned(specialised);
        FlatProgram laidOut = flat(Stage.LAID_OUT, MeantCopies.run(LocateTraps.run(ChooseLayouts.run(meaning))));
        LiteralWidths.checkLaidOut(laidOut);
        FlatProgram fused = flat(Stage.FUSED, FuseLookups.run(laidOut));
        FlatProgram inlined = flat(Stage.INLINED, Inline.run(fused));
        FlatProgram accumulating = flat(Stage.ACCUMULATED, Accumulate.run(inlined));
        FlatProgram scheduled = flat(Stage.SCHEDULED, Schedule.run(accumulating));
        return reach(
                Stage.OWNED,
                Ownership.run(meaning.withAdditionsOf(fused), specialised.provenance(), scheduled),
                OwnedPrinter::print,
                OwnedVerifier::verify);
    }

    private <T> T core(Stage stage, T tree, Function<T, Collection<org.pika.lang.core.Function>> functions) {
        reach(stage, functions.apply(tree), CorePrinter::print, all -> CoreVerifier.verify(all, stage != Stage.CORE));
        return tree;
    }

    private FlatProgram flat(Stage stage, FlatProgram tree) {
        return reach(
                stage, tree, FlatPrinter::print, all -> FlatVerifier.verify(all, stage.compareTo(Stage.LAID_OUT) >= 0));
    }

    private <T> T reach(Stage stage, T tree, Function<T, String> printer, Consumer<T> verifier) {
        listener.reached(stage, () -> printer.apply(tree));
        if (VERIFIES) {
            verifier.accept(tree);
        }
        return tree;
    }
}
