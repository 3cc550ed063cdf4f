package org.pika.synth.c.loops;

import java.util.List;
import java.util.Optional;
import org.pika.synth.c.tree.CFunction;

/**
 * Routines that become one C function, in which their calls of one another are jumps.
 *
 * @param entries the members that are still called from somewhere
 * @param hasStack whether all calls among them are jumps, not just the last ones
 * @param mayDiverge whether C must not assume that its loops end
 * @param location what a failure to grow the stack reports
 */
record RecursiveGroup(
        List<CFunction> members,
        List<CFunction> entries,
        boolean hasStack,
        boolean mayDiverge,
        String location,
        Optional<Twin> twin) {}
