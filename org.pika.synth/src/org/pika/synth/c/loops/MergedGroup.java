package org.pika.synth.c.loops;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.c.tree.CExpr.Variable;

/**
 * How a group became one function. It is a hint to the certificate's checker: a wrong one can only make that refuse.
 *
 * @param function the function with the bodies: the only entry, or one that each entry calls
 * @param result with holes, the variable that the only entry returns
 */
public record MergedGroup(
        String function,
        Map<String, Member> members,
        List<String> entries,
        boolean hasStack,
        boolean usesHoles,
        Optional<Variable> result) {
    /** The variables that stand for a member's parameters and for its result cell. */
    public record Member(List<Variable> parameters, Optional<Variable> hole) {}
}
