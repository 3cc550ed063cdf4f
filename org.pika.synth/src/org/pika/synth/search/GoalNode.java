package org.pika.synth.search;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.graph.SizeChange;
import org.pika.synth.search.examples.PreconditionOracle;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.search.matching.Obstacle;
import org.pika.synth.smt.PureExpr;

/** An OR node of the search tree: a goal, which any one {@link MoveNode} may solve. */
final class GoalNode {
    final GoalNormaliser normaliser;
    final int cost;
    final int remaining;

    /** The move that this is a premise of; null at the root. */
    final MoveNode parent;

    /** The goals above that may be called, outermost first. */
    final List<Callee> companions;

    /** The calls so far among those goals and the helpers of the branches that are done. */
    final Set<SizeChange> links;

    /** The keys of the steps that are expected to lead from here to a solution, if any are. */
    final List<Long> hints;

    /** At the start of a straight line of steps: the sets of calls that have been tried on it, in any order. */
    final Set<List<Long>> triedCalls = new HashSet<>();

    final Set<PureExpr> triedConditions = new HashSet<>();

    PreconditionOracle knowledge;
    Optional<Obstacle> obstacle = Optional.empty();

    /** How many tasks and moves may still solve it. */
    int pending;

    boolean isClosed;

    GoalNode(
            GoalNormaliser normaliser,
            int cost,
            MoveNode parent,
            List<Callee> companions,
            Set<SizeChange> links,
            List<Long> hints) {
        this.normaliser = normaliser;
        this.cost = cost;
        this.remaining = MoveCosts.remaining(normaliser.state());
        this.parent = parent;
        this.companions = companions;
        this.links = links;
        this.hints = hints;
    }

    SearchGoal state() {
        return normaliser.state();
    }

    /** Whether solving it would still be of use. */
    boolean isLive() {
        return !isClosed && (parent == null || parent.owner.isLive());
    }

    /** The goal before this one, unless the program branches in between. */
    Optional<GoalNode> previous() {
        return parent == null || parent.premises.size() > 1 ? Optional.empty() : Optional.of(parent.owner);
    }

    GoalNode startOfLine() {
        return previous().map(GoalNode::startOfLine).orElse(this);
    }
}
