package org.pika.synth.search;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.pika.synth.graph.SizeChange;
import org.pika.synth.search.examples.PreconditionOracle;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.goal.SearchContext;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.search.matching.Obstacle;
import org.pika.synth.search.plan.Plan;

/** Keeps the AND/OR tree, and runs the cheapest task that can still matter. Ties go to the oldest. */
final class Agenda {
    private final SearchContext theory;
    private final Consumer<GoalNode> expand;
    private final Predicate<Plan> isAccepted;
    private final PriorityQueue<Task> queue =
            new PriorityQueue<>(Comparator.comparingInt(Task::priority).thenComparingLong(Task::number));
    private long tasks;
    private int goals;
    private Optional<Plan> solution = Optional.empty();
    private GoalNode nearest;

    private record Task(int cost, long number, GoalNode node, IntConsumer work) {
        int priority() {
            return cost + node.remaining;
        }
    }

    Agenda(SearchContext theory, Consumer<GoalNode> expand, Predicate<Plan> isAccepted) {
        this.isAccepted = isAccepted;
        this.theory = theory;
        this.expand = expand;
    }

    Optional<Plan> solution() {
        return solution;
    }

    int goals() {
        return goals;
    }

    /** The goal that came nearest to its postcondition without being solved. */
    Optional<GoalNode> nearest() {
        return Optional.ofNullable(nearest);
    }

    void begin(SearchGoal root, Callee self) {
        open(new GoalNode(new GoalNormaliser(theory, root), 0, null, List.of(self), Set.of(), List.of()));
    }

    /** Runs one task, and says whether there was one. */
    boolean step() {
        Task task = queue.poll();
        if (task != null && task.node.isLive()) {
            task.work.accept(task.cost);
            release(task.node);
        }
        return task != null;
    }

    /** The work is told the cost of the path with this step. */
    void schedule(GoalNode node, int cost, long key, IntConsumer work) {
        int hinted = node.hints.contains(key) ? 0 : cost + MoveCosts.DETOUR;
        enqueue(node, node.hints.isEmpty() ? cost : hinted, work);
    }

    void enqueue(GoalNode node, int cost, IntConsumer work) {
        node.pending++;
        queue.add(new Task(node.cost + cost, tasks++, node, work));
    }

    void start(MoveNode move, int cost) {
        move.cost = cost;
        move.owner.pending++;
        Set<SizeChange> links = move.owner.links;
        if (move.link.isPresent()) {
            links = new HashSet<>(links);
            links.add(move.link.get());
        }
        advance(move, links);
    }

    /** False if that completes a plan which is refused. */
    private boolean advance(MoveNode move, Set<SizeChange> links) {
        GoalNode owner = move.owner;
        if (move.solved.size() == move.premises.size()) {
            return solve(owner, move.plan.apply(List.copyOf(move.solved)), links);
        }
        List<Long> hints = move.solved.isEmpty() ? move.hints : List.of();
        if (move.premises.size() == 1 && owner.hints.containsAll(move.keys)) {
            hints = owner.hints;
        }
        open(new GoalNode(
                new GoalNormaliser(theory, move.premises.get(move.solved.size())),
                move.cost,
                move,
                ListCopies.join(owner.companions, move.companion.stream().toList()),
                links,
                hints));
        return true;
    }

    private void open(GoalNode node) {
        goals++;
        enqueue(node, 0, cost -> {
            Optional<PreconditionOracle> before =
                    Optional.ofNullable(node.parent).map(move -> move.owner.knowledge);
            node.knowledge = new PreconditionOracle(theory, node.state(), before);
            if (node.knowledge.isInconsistent()) {
                solve(node, new Plan.Impossible(), node.links);
            } else {
                expand.accept(node);
            }
        });
    }

    /** If the whole plan is then refused, the goals that it has closed are open again, and the answer is false. */
    boolean solve(GoalNode node, Plan plan, Set<SizeChange> links) {
        node.isClosed = true;
        if (nearest != null && !nearest.isLive() && isBelow(nearest, node)) {
            nearest = null;
        }
        Plan whole = node.normaliser.before(plan);
        if (node.parent == null) {
            solution = Optional.of(whole).filter(isAccepted);
            node.isClosed = solution.isPresent();
        } else {
            node.parent.solved.add(whole);
            if (!advance(node.parent, links)) {
                node.parent.solved.remove(node.parent.solved.size() - 1);
                node.isClosed = false;
            }
        }
        return node.isClosed;
    }

    private static boolean isBelow(GoalNode node, GoalNode ancestor) {
        return node == ancestor || node.parent != null && isBelow(node.parent.owner, ancestor);
    }

    void note(GoalNode node, Obstacle obstacle) {
        if (node.obstacle
                .filter(known -> known.nearness() >= obstacle.nearness())
                .isEmpty()) {
            node.obstacle = Optional.of(obstacle);
        }
        if (nearest == null || nearest.obstacle.orElseThrow().nearness() < obstacle.nearness()) {
            nearest = node;
        }
    }

    /** A goal with nothing left to try fails, and with it the move that needs it. */
    private void release(GoalNode node) {
        if (--node.pending == 0 && !node.isClosed) {
            node.isClosed = true;
            if (node.parent != null) {
                release(node.parent.owner);
            }
        }
    }
}
