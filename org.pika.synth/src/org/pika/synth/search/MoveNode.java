package org.pika.synth.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pika.synth.graph.SizeChange;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.search.plan.Plan;

/** An AND node of the search tree: a step whose premises are solved one after the other. */
final class MoveNode {
    final GoalNode owner;
    final List<SearchGoal> premises;
    final Function<List<Plan>, Plan> plan;
    final List<Plan> solved = new ArrayList<>();

    /** The keys of the tasks that led to it, by which it can be found again under a condition. */
    List<Long> keys = List.of();

    /** For its first premise. */
    List<Long> hints = List.of();

    Optional<Callee> companion = Optional.empty();
    Optional<SizeChange> link = Optional.empty();
    int cost;

    MoveNode(GoalNode owner, List<SearchGoal> premises, Function<List<Plan>, Plan> plan) {
        this.owner = owner;
        this.premises = premises;
        this.plan = plan;
    }
}
