package org.pika.synth.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.search.goal.Cell;
import org.pika.synth.search.goal.Formula;
import org.pika.synth.search.goal.Items;
import org.pika.synth.search.goal.State;
import org.pika.synth.search.matching.Match;
import org.pika.synth.search.matching.Matcher;
import org.pika.synth.search.matching.Target;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;
import org.pika.synth.ssl.Access;

/** Tries to reach the postcondition without another call or unfolding, and otherwise looks for a test that would. */
final class Finishing {
    private static final int MOST_CONDITIONS = 2;
    private static final int MOST_ABDUCTIONS = 4;

    private final Agenda agenda;
    private final Branching branching;

    /** The examples that a match holds in; see {@link org.pika.synth.search.matching.Claims}. */
    private record Support(long tested, long shown) {}

    Finishing(Agenda agenda, Branching branching) {
        this.agenda = agenda;
        this.branching = branching;
    }

    void propose(Node node) {
        look(node, 0, List.of());
    }

    private void look(Node node, int level, List<Long> earlierKeys) {
        List<Long> keys = Items.join(earlierKeys, List.of((long) level));
        Costs.Level band = Costs.FINISHING.get(level);
        List<Match> proved = new ArrayList<>();
        List<Match> conditional = new ArrayList<>();
        Matcher matcher = new Matcher(band.limits(), attempt -> true, match -> {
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
        matcher.run(node.knowledge, Target.postcondition(node.state()));
        if (!proved.isEmpty()) {
            conclude(node, proved.get(0));
            return;
        }
        matcher.obstacle().ifPresent(obstacle -> agenda.note(node, obstacle));
        if (!conditional.isEmpty()) {
            agenda.schedule(node, Costs.ABDUCTION, level, total -> abduce(node, conditional, keys));
        }
        if (matcher.wasLimited() && level + 1 < Costs.FINISHING.size()) {
            int cost = Costs.finishing(level + 1, node.state());
            if (cost == 0) {
                look(node, level + 1, keys);
            } else {
                agenda.schedule(node, cost, level + 1, total -> look(node, level + 1, keys));
            }
        }
    }

    private void abduce(Node node, List<Match> matches, List<Long> keys) {
        matches.sort(Comparator.comparing((Match match) ->
                        match.claims().tests().stream().anyMatch(test -> test.has(part -> part.is(Expr.Op.NUMBER))))
                .thenComparing(match ->
                        match.claims().tests().stream().anyMatch(test -> test.has(part -> part.is(Expr.Op.SUM))))
                .thenComparing(match -> -match.claims().support()));
        Set<Expr> conditions = new HashSet<>();
        Set<Support> supports = new HashSet<>();
        matches.removeIf(match -> !supports.add(
                new Support(match.claims().tested(), match.claims().shown())));
        for (Match match : matches.subList(0, Math.min(matches.size(), MOST_ABDUCTIONS))) {
            Optional<Expr> condition = match.claims().abduce(match.fresh());
            if (condition.isPresent() && conditions.add(condition.get())) {
                branching.propose(node, condition.get(), keys, 2 * (conditions.size() - 1));
            }
            if (conditions.size() == MOST_CONDITIONS) {
                return;
            }
        }
    }

    private void conclude(Node node, Match match) {
        State state = node.state();
        Formula given = match.given();
        if (!given.hasCalls()) {
            agenda.solve(node, new Plan.Finish(state.existentials(), match), node.links);
            return;
        }
        List<Expr> addresses = new ArrayList<>(given.temps());
        match.allocated().forEach(block -> addresses.add(block.base()));
        List<Cell> temporary = given.temps().stream()
                .map(temp -> new Cell(temp, 0, Exprs.ANY, Access.OWNED))
                .toList();
        Formula pre = match.rest().withPure(state.pre().pure()).plus(given);
        State committed = new State(
                pre.withCells(Items.join(pre.cells(), temporary)),
                given.withCalls(List.of(), List.of()),
                List.of(),
                Items.join(state.program(), addresses),
                match.attempt().names());
        Move move =
                new Move(node, List.of(committed), rest -> new Plan.Commit(state.existentials(), match, rest.get(0)));
        move.keys = List.of(-1L);
        agenda.start(move, node.cost);
    }
}
