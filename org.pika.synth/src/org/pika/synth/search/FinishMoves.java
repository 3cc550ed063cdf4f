package org.pika.synth.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.search.goal.GoalAssertion;
import org.pika.synth.search.goal.GoalCell;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.search.matching.HeapMatch;
import org.pika.synth.search.matching.HeapMatcher;
import org.pika.synth.search.matching.MatchTarget;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.ssl.Access;

/** Tries to reach the postcondition without another call or unfolding, and otherwise looks for a test that would. */
final class FinishMoves {
    private static final int MOST_CONDITIONS = 2;
    private static final int MOST_ABDUCTIONS = 4;

    private final Agenda agenda;
    private final BranchMoves branching;

    /** The examples that a match holds in; see {@link org.pika.synth.search.matching.ProofObligations}. */
    private record Support(long tested, long shown) {}

    FinishMoves(Agenda agenda, BranchMoves branching) {
        this.agenda = agenda;
        this.branching = branching;
    }

    void propose(GoalNode node) {
        look(node, 0, List.of());
    }

    private void look(GoalNode node, int level, List<Long> earlierKeys) {
        List<Long> keys = ListCopies.join(earlierKeys, List.of((long) level));
        MoveCosts.Level band = MoveCosts.FINISHING.get(level);
        List<HeapMatch> proved = new ArrayList<>();
        List<HeapMatch> conditional = new ArrayList<>();
        HeapMatcher matcher = new HeapMatcher(band.limits(), attempt -> true, match -> {
            boolean isTotal = match.claims().holdEverywhere();
            if (!isTotal) {
                conditional.add(match);
            }
            boolean isShorter =
                    proved.isEmpty() || match.statements() < proved.get(0).statements();
            if (isTotal && isShorter && match.isProved()) {
                proved.add(0, match);
            }
            return !proved.isEmpty();
        });
        matcher.run(node.knowledge, MatchTarget.postcondition(node.state()));
        if (!proved.isEmpty()) {
            conclude(node, proved.get(0));
            return;
        }
        matcher.obstacle().ifPresent(obstacle -> agenda.note(node, obstacle));
        if (!conditional.isEmpty()) {
            agenda.schedule(node, MoveCosts.ABDUCTION, level, total -> abduce(node, conditional, keys));
        }
        if (matcher.wasLimited() && level + 1 < MoveCosts.FINISHING.size()) {
            int cost = MoveCosts.finishing(level + 1, node.state());
            if (cost == 0) {
                look(node, level + 1, keys);
            } else {
                agenda.schedule(node, cost, level + 1, total -> look(node, level + 1, keys));
            }
        }
    }

    private void abduce(GoalNode node, List<HeapMatch> matches, List<Long> keys) {
        matches.sort(Comparator.comparing((HeapMatch match) ->
                        match.claims().tests().stream().anyMatch(test -> test.has(part -> part.is(PureExpr.Op.NUMBER))))
                .thenComparing(match ->
                        match.claims().tests().stream().anyMatch(test -> test.has(part -> part.is(PureExpr.Op.SUM))))
                .thenComparing(match -> -match.claims().support()));
        Set<PureExpr> conditions = new HashSet<>();
        Set<Support> supports = new HashSet<>();
        matches.removeIf(match -> !supports.add(
                new Support(match.claims().tested(), match.claims().shown())));
        for (HeapMatch match : matches.subList(0, Math.min(matches.size(), MOST_ABDUCTIONS))) {
            Optional<PureExpr> condition = match.claims().abduce(match.fresh());
            if (condition.isPresent() && conditions.add(condition.get())) {
                branching.propose(node, condition.get(), keys, 2 * (conditions.size() - 1));
            }
            if (conditions.size() == MOST_CONDITIONS) {
                return;
            }
        }
    }

    private void conclude(GoalNode node, HeapMatch match) {
        SearchGoal state = node.state();
        GoalAssertion given = match.given();
        if (!given.hasCalls()) {
            agenda.solve(node, new Plan.Finish(state.existentials(), match), node.links);
            return;
        }
        List<PureExpr> addresses = new ArrayList<>(given.temps());
        match.allocated().forEach(block -> addresses.add(block.base()));
        List<GoalCell> temporary = given.temps().stream()
                .map(temp -> new GoalCell(temp, 0, PureExprs.ANY, Access.OWNED))
                .toList();
        GoalAssertion pre = match.rest().withPure(state.pre().pure()).plus(given);
        SearchGoal committed = new SearchGoal(
                pre.withCells(ListCopies.join(pre.cells(), temporary)),
                given.withCalls(List.of(), List.of()),
                List.of(),
                ListCopies.join(state.program(), addresses),
                match.attempt().names());
        MoveNode move = new MoveNode(
                node, List.of(committed), rest -> new Plan.Commit(state.existentials(), match, rest.get(0)));
        move.keys = List.of(-1L);
        agenda.start(move, node.cost);
    }
}
