package org.pika.synth.c.loops;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.tree.CExpr.Variable;

/**
 * How a group became one function. It is a hint to the certificate's checker: a wrong one can only make that refuse.
 *
 * @param function the function with the bodies: the only entry, or one that each entry calls
 * @param constants with a stack, the parameters that every call passes on unchanged
 */
public record MergedGroup(
        String function,
        Map<String, Member> members,
        List<String> entries,
        Optional<FrameStack> frames,
        boolean usesHoles,
        Set<Variable> constants) {
    /** The variables that stand for a member's parameters, for its result cell, and for a result of its type. */
    public record Member(List<Variable> parameters, Optional<Variable> hole, Optional<Variable> register) {}
}
