package org.pika.synth.c.loops;

import java.util.List;
import org.pika.synth.c.tree.Routine;

/**
 * Routines that become one C function, in which their calls of one another are jumps.
 *
 * @param entries the members that are still called from somewhere
 * @param hasStack whether all calls among them are jumps, not just the last ones
 * @param mayDiverge whether C must not assume that its loops end
 * @param location what a failure to grow the stack reports
 */
record Group(List<Routine> members, List<Routine> entries, boolean hasStack, boolean mayDiverge, String location) {}
