package org.pika.synth.c.loops;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.synth.c.cleanup.Roots;
import org.pika.synth.c.lowering.CellReading;
import org.pika.synth.c.tree.CFunction;

/**
 * A file's functions before and after loops, which a certificate compares.
 * @param primitives the functions of arrays and counts, which no procedure stands behind
 * @param origins for each function that {@link DepthLimits} named, the one whose work it does
 * @param twins the groups of those of these that have an explicit stack
 */
public record LoopStages(
        List<CFunction> before,
        List<CFunction> after,
        Set<String> primitives,
        List<MergedGroup> groups,
        Map<String, String> origins,
        List<MergedGroup> twins,
        Roots roots,
        CellReading cells) {}
