package org.pika.synth.search.matching;

import java.util.List;
import org.pika.synth.search.goal.GoalAssertion;
import org.pika.synth.search.goal.GoalBlock;
import org.pika.synth.search.goal.GoalCell;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.ssl.Access;

/**
 * A way to turn a goal's heap into a target, by allocating, writing and folding.
 *
 * @param values one for each hole of the target
 * @param arguments for a call, an expression of the program for each parameter
 * @param folds each before those of its parts
 * @param given the heaplets that go to the target, as they are after the writes, with its funcs and temporary cells
 * @param rest the other heaplets
 * @param fresh what is known of the new addresses
 */
public record HeapMatch(
        List<PureExpr> values,
        List<PureExpr> arguments,
        List<GoalBlock> allocated,
        List<GoalCell> writes,
        List<Fold> folds,
        GoalAssertion given,
        GoalAssertion rest,
        PureExpr fresh,
        PartialMatch attempt) {

    /** The sizes are those of the clause's predicates, if the instance has one. */
    public record Fold(GoalInstance instance, int clause, List<PureExpr> locals, List<PureExpr> sizes) {}

    /** For a match of the postcondition: how many writes, allocations and frees it takes. */
    public int statements() {
        return writes.size() + allocated.size() + rest.blocks().size();
    }

    /** For a match of the postcondition: the blocks that it has no place for. */
    public List<GoalBlock> freed() {
        return rest.blocks().stream()
                .filter(block -> block.access() != Access.BORROWED)
                .toList();
    }

    public ProofObligations claims() {
        return attempt.claims;
    }

    public boolean isProved() {
        return claims().holdEverywhere() && claims().follow(List.of(fresh));
    }
}
