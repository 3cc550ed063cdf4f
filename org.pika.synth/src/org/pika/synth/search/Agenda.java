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
import org.pika.synth.search.examples.Knowledge;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.Items;
import org.pika.synth.search.goal.State;
import org.pika.synth.search.goal.Theory;
import org.pika.synth.search.matching.Obstacle;
import org.pika.synth.search.plan.Plan;

/** Keeps the AND/OR tree, and runs the cheapest task that can still matter. Ties go to the oldest. */
final class Agenda {
    private final Theory theory;
    private final Consumer<Node> expand;
    private final Predicate<Plan> isAccepted;
    private final PriorityQueue<Task> queue =
            new PriorityQueue<>(Comparator.comparingInt(Task::priority).thenComparingLong(Task::number));
    private long tasks;
    private int goals;
    private Optional<Plan> solution = Optional.empty();
    private Node nearest;

    private record Task(int cost, long number, Node node, IntConsumer work) {
        int priority() {
            return cost + node.remaining;
        }
    }

    Agenda(Theory theory, Consumer<Node> expand, Predicate<Plan> isAccepted) {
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
    Optional<Node> nearest() {
        return Optional.ofNullable(nearest);
    }

    void begin(State root, Callee self) {
        open(new Node(new Normaliser(theory, root), 0, null, List.of(self), Set.of(), List.of()));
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
    void schedule(Node node, int cost, long key, IntConsumer work) {
        int hinted = node.hints.contains(key) ? 0 : cost + Costs.DETOUR;
        enqueue(node, node.hints.isEmpty() ? cost : hinted, work);
    }

    void enqueue(Node node, int cost, IntConsumer work) {
        node.pending++;
        queue.add(new Task(node.cost + cost, tasks++, node, work));
    }

    void start(Move move, int cost) {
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
    private boolean advance(Move move, Set<SizeChange> links) {
        Node owner = move.owner;
        if (move.solved.size() == move.premises.size()) {
            return solve(owner, move.plan.apply(List.copyOf(move.solved)), links);
        }
        List<Long> hints = move.solved.isEmpty() ? move.hints : List.of();
        if (move.premises.size() == 1 && owner.hints.containsAll(move.keys)) {
            hints = owner.hints;
        }
        open(new Node(
                new Normaliser(theory, move.premises.get(move.solved.size())),
                move.cost,
                move,
                Items.join(owner.companions, move.companion.stream().toList()),
                links,
                hints));
        return true;
    }

    private void open(Node node) {
        goals++;
        enqueue(node, 0, cost -> {
            Optional<Knowledge> before = Optional.ofNullable(node.parent).map(move -> move.owner.knowledge);
            node.knowledge = new Knowledge(theory, node.state(), before);
            if (node.knowledge.isInconsistent()) {
                solve(node, new Plan.Impossible(), node.links);
            } else {
                expand.accept(node);
            }
        });
    }

    /** If the whole plan is then refused, the goals that it has closed are open again, and the answer is false. */
    boolean solve(Node node, Plan plan, Set<SizeChange> links) {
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

    private static boolean isBelow(Node node, Node ancestor) {
        return node == ancestor || node.parent != null && isBelow(node.parent.owner, ancestor);
    }

    void note(Node node, Obstacle obstacle) {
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
    private void release(Node node) {
        if (--node.pending == 0 && !node.isClosed) {
            node.isClosed = true;
            if (node.parent != null) {
                release(node.parent.owner);
            }
        }
    }
}
