package org.pika.tests.soundness;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pika.lang.build.Compiled;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Export;
import org.pika.lang.core.Layout;
import org.pika.lang.run.machine.EvaluationLimits;
import org.pika.lang.run.machine.Machine;
import org.pika.lang.run.machine.MachineException;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.StandIns;
import org.pika.lang.run.testing.CallOutcome;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Storage;

/**
 * Where every block is counted, a call allocates at most one block for each constructor with a block that the machine
 * evaluates, and one for each that a pattern finds: a block may be cloned for reuse on a path that then frees it.
 */
record AllocationBound(Compiled compiled, StandIns standIns) {
    /** A conversion copies, so each type must have just one layout. */
    static boolean holdsFor(Compiled compiled) {
        List<Layout> layouts = List.copyOf(compiled.program().layouts().values());
        return layouts.stream().anyMatch(Layout::isShared)
                && layouts.stream()
                        .allMatch(layout -> layout.representation().storage() == Storage.SHARED
                                || layout.size() == 0
                                || layout.representation().storage() == Storage.INLINE)
                && layouts.stream().map(Layout::type).distinct().count() == layouts.size();
    }

    /** A branch that chooses a function is evaluated again at each call of that. */
    static boolean appliesTo(Set<Feature> features) {
        return features.contains(Feature.ALL_COUNTED) && !features.contains(Feature.FUNCTION_TYPED_BRANCH);
    }

    /** The outcome, or a fault if it took too many blocks. */
    CallOutcome check(Export export, List<MachineValue> arguments, CallOutcome outcome) {
        if (!(outcome instanceof CallOutcome.Returned returned)) {
            return outcome;
        }
        List<Constructor> met = new ArrayList<>();
        try {
            new Machine(compiled.translation().meaning().source(), EvaluationLimits.standard(), standIns)
                    .call(export, arguments, met::add);
        } catch (MachineException unusedTrap) {
            return outcome;
        }
        long bound = met.stream().filter(this::hasBlock).count();
        return returned.allocations() <= bound
                ? outcome
                : new CallOutcome.Faulted(
                        "allocates " + returned.allocations() + " blocks for " + bound + " constructors and matches");
    }

    private boolean hasBlock(Constructor constructor) {
        return compiled.program().layouts().values().stream()
                .anyMatch(layout -> layout.type().equals(constructor.type())
                        && layout.variant(constructor) instanceof Variant.Block);
    }
}
