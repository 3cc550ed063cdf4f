package org.pika.synth.search;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.pcollections.HashTreePSet;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.GoalAssertion;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.Lineage;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.goal.SearchContext;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.search.matching.Obstacle;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.IllFormed;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Specification.Modifier;

/**
 * Best-first search for the plan of one goal. Its moves are large: unfold a predicate, make a call, take a test, or
 * finish. After Polikarpova and Sergey, <i>Structuring the Synthesis of Heap-Manipulating Programs</i> (POPL 2019).
 */
final class BestFirstSearch {
    private static final Duration BETWEEN_REPORTS = Duration.ofSeconds(2);

    /** Keeps the tree within a few hundred megabytes. */
    private static final int MOST_GOALS = 40_000;

    private static final int LONGEST_GOAL = 600;

    /** A fault early in a plan spoils every way to end it. */
    private static final int MOST_REFUSALS = 50;

    private final SearchContext theory;
    private final Specification goal;
    private final Agenda agenda;
    private final FinishMoves finishing;
    private final UnfoldMoves opening;
    private final CallMoves calling;
    private final List<String> refusals = new ArrayList<>();
    private Duration nextReport = BETWEEN_REPORTS;

    /** The check throws a {@link Refusal} if a plan will not do, and the search then goes on. */
    BestFirstSearch(SearchContext theory, Specification goal, Consumer<Plan> check) {
        this.theory = theory;
        this.goal = goal;
        this.agenda = new Agenda(theory, this::expand, plan -> passes(plan, check));
        boolean isHinted = "true".equals(theory.file().options().get("-b"));
        BranchMoves branching = new BranchMoves(agenda, isHinted ? MoveCosts.HINTED_BRANCH : MoveCosts.BRANCH);
        this.finishing = new FinishMoves(agenda, branching);
        this.opening = new UnfoldMoves(theory, agenda);
        this.calling = new CallMoves(theory, agenda, branching, library(), !goal.is(Modifier.PARTIAL));
    }

    private boolean passes(Plan plan, Consumer<Plan> check) {
        try {
            check.accept(plan);
            return true;
        } catch (Refusal | IllFormed refusal) {
            refusals.add(refusal.getMessage());
            return false;
        }
    }

    /** The assumed procedures and the earlier goals, so that no cycle passes through two of a file's goals. */
    private List<Callee> library() {
        List<Callee> library = new ArrayList<>();
        boolean isEarlier = true;
        for (Specification other : theory.file().specifications().values()) {
            isEarlier &= !other.name().equals(goal.name());
            if ((isEarlier || !other.isGoal()) && (goal.is(Modifier.PARTIAL) || !other.is(Modifier.PARTIAL))) {
                library.add(theory.callee(other.name()));
            }
        }
        return library;
    }

    /**
     * Searches until there is a plan.
     *
     * @throws Refusal with the reason, if none is found
     */
    Plan run(Duration timeout, SearchMonitor monitor) {
        long start = System.nanoTime();
        theory.watchWith(() -> watch(Duration.ofNanos(System.nanoTime() - start), timeout, monitor));
        begin();
        while (refusals.size() < MOST_REFUSALS && agenda.step()) {
            if (agenda.solution().isPresent()) {
                return agenda.solution().get();
            }
            theory.checkpoint();
        }
        String recursion = calling.refusedRecursion()
                ? "; a recursive call would make nothing smaller, which only a 'partial' specification allows"
                : "";
        throw new Refusal(nearest().orElse("no rule applies") + recursion);
    }

    private void watch(Duration spent, Duration timeout, SearchMonitor monitor) {
        if (monitor.isCancelled()) {
            throw new CancellationException("the search for " + goal.name() + " was cancelled");
        } else if (spent.compareTo(timeout) > 0) {
            throw new Refusal(
                    "time ran out after %s s and %d goals%s".formatted(seconds(timeout), agenda.goals(), howNear()));
        } else if (agenda.goals() > MOST_GOALS) {
            throw new Refusal("gave up after %d goals%s".formatted(MOST_GOALS, howNear()));
        } else if (spent.compareTo(nextReport) > 0) {
            monitor.progress(
                    "searching for %s: %d goals in %d s".formatted(goal.name(), agenda.goals(), spent.toSeconds()));
            nextReport = spent.plus(BETWEEN_REPORTS);
        }
    }

    private static String seconds(Duration duration) {
        return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString();
    }

    private String howNear() {
        return nearest().map(text -> "; nearest: " + text).orElse("");
    }

    private Optional<String> nearest() {
        if (!refusals.isEmpty()) {
            return Optional.of("the programs that were found have no proof: " + refusals.get(0));
        }
        return agenda.nearest().map(node -> {
            String shown = node.state().toString();
            return node.obstacle.orElseThrow().reason().get() + ", in the goal "
                    + (shown.length() > LONGEST_GOAL ? shown.substring(0, LONGEST_GOAL) + " ..." : shown);
        });
    }

    private void begin() {
        Callee specified = theory.callee(goal.name());
        List<PureExpr> inputs = ListCopies.map(specified.inputs(), theory::variable);
        List<PureExpr> existentials = new ArrayList<>();
        specified
                .results()
                .forEach(hole -> existentials.add(PureExprs.hole(existentials.size(), hole.sort(), hole.name())));
        List<GoalInstance> instances = new ArrayList<>();
        specified.pre().instances().forEach(instance -> instances.add(instance.from(Lineage.given(instances.size()))));
        GoalAssertion pre = specified.pre().withInstances(instances);
        List<PureExpr> holes = ListCopies.join(specified.inputs(), specified.results());
        int parameters = specified.parameters().size();
        SearchGoal root = new SearchGoal(
                pre.fill(inputs),
                specified.post().fill(ListCopies.join(inputs, existentials)),
                existentials,
                inputs.subList(0, parameters),
                HashTreePSet.from(holes.stream().map(PureExpr::name).toList()));
        agenda.begin(root, new Callee(goal.name(), holes, parameters, inputs.size(), pre, specified.post(), inputs));
    }

    private void expand(GoalNode node) {
        if (node.state().isCommitted()) {
            calling.proposeFunc(node);
            return;
        }
        if (!node.state().pre().temps().isEmpty()) {
            PureExpr temp = node.state().pre().temps().get(0);
            agenda.note(node, Obstacle.decisive(() -> "a func does not give back the temporary cell " + temp));
            return;
        }
        finishing.propose(node);
        if (!node.isClosed) {
            calling.propose(node);
            opening.propose(node);
        }
    }
}
