package org.pika.synth.c.loops;

import java.util.Map;
import java.util.Set;
import org.pika.synth.c.tree.CSignature;

/**
 * What sets a twin's group apart. It fills blocks in the order of the functions that it stands in for, so that both can be
 * compared with one function before loops.
 *
 * @param signatures those of its entries
 * @param loops the group of each member that is in one
 */
record Twin(Map<String, CSignature> signatures, Map<String, MergedGroup> loops) {
    boolean hasCell(String member) {
        return loops.containsKey(member) && loops.get(member).usesHoles();
    }

    Set<String> loopOf(String member) {
        return loops.containsKey(member) ? loops.get(member).members().keySet() : Set.of();
    }
}
