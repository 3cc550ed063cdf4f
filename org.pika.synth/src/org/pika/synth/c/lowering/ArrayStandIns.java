package org.pika.synth.c.lowering;

import java.util.Map;
import java.util.Set;
import org.pika.synth.c.tree.CExpr;

/**
 * The functions of arrays that C calls in place of primitives.
 *
 * @param peeks those that give an item where it lies
 * @param originals for those of views and of round trips, the primitive that each is trusted to stand for
 * @param head what a view is passed in place of the address of its head, which is added last
 */
public record ArrayStandIns(Set<String> peeks, Map<String, String> originals, CExpr head) {}
