package org.pika.synth.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pika.synth.graph.SizeChange;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.Lineage.Rank;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.matching.PartialMatch;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;

/** Foresees what the kernel will find of termination, from where the predicates of a call came from. */
final class TerminationForecast {
    private static final int BUDGET = 10_000;
    private static final int UNKNOWN = -1;

    private TerminationForecast() {}

    /** The step from the innermost companion into a new one, whose predicates are those of this goal. */
    static SizeChange entering(GoalNode node, Callee companion) {
        Callee caller = innermost(node);
        List<Rank> from = ranks(caller);
        List<Rank> to = ranks(companion);
        Set<SizeChange.Arc> arcs = new HashSet<>();
        for (int i = 0; i < from.size(); i++) {
            for (int j = 0; j < to.size(); j++) {
                add(arcs, i, j, to.get(j).below(from.get(i)));
            }
        }
        return new SizeChange(caller.name(), companion.name(), arcs);
    }

    static SizeChange calling(GoalNode node, Callee callee, PartialMatch attempt) {
        SizeChange link = between(node, innermost(node), callee, attempt);
        if (!mayCountDown(node, callee)) {
            return link;
        }
        Set<SizeChange.Arc> arcs = new HashSet<>(link.arcs());
        for (PureExpr parameter : callee.parameters()) {
            PureExpr now = attempt.resolve(parameter);
            attempt.original(parameter)
                    .filter(before -> before.sort() == Sort.INT && !now.hasHoles())
                    .filter(before -> node.knowledge.proves(PureExprs.atMost(now, before)))
                    .ifPresent(before -> arcs.add(new SizeChange.Arc(
                            parameter.name(),
                            parameter.name(),
                            node.knowledge.proves(PureExprs.and(
                                    List.of(PureExprs.less(now, before), PureExprs.atMost(PureExprs.ZERO, before)))))));
        }
        return new SizeChange(link.caller(), link.callee(), arcs);
    }

    /** Recursion on an integer is tried where there is no predicate to recur on, or a count is known to be positive. */
    static boolean mayCountDown(GoalNode node, Callee callee) {
        return node.parent != null
                && node.companions.equals(List.of(callee))
                && (callee.pre().instances().isEmpty() || hasCount(node, callee));
    }

    private static boolean hasCount(GoalNode node, Callee callee) {
        return callee.parameters().stream()
                .flatMap(parameter -> callee.original(parameter).stream())
                .anyMatch(count ->
                        count.sort() == Sort.INT && node.knowledge.proves(PureExprs.less(PureExprs.ZERO, count)));
    }

    /** Whether a call passes something smaller than the callee itself was given. */
    static boolean descends(GoalNode node, Callee callee, PartialMatch attempt) {
        SizeChange change =
                mayCountDown(node, callee) ? calling(node, callee, attempt) : between(node, callee, callee, attempt);
        return change.arcs().stream().anyMatch(SizeChange.Arc::strict);
    }

    static boolean terminates(GoalNode node, SizeChange link) {
        return node.links.contains(link)
                || SizeChange.terminates(ListCopies.join(List.copyOf(node.links), List.of(link)), BUDGET);
    }

    private static Callee innermost(GoalNode node) {
        return node.companions.get(node.companions.size() - 1);
    }

    private static List<Rank> ranks(Callee companion) {
        return companion.pre().instances().stream()
                .map(instance -> instance.lineage().rank())
                .toList();
    }

    private static SizeChange between(GoalNode node, Callee caller, Callee callee, PartialMatch attempt) {
        List<Rank> from = ranks(caller);
        Set<SizeChange.Arc> arcs = new HashSet<>();
        for (int i = 0; i < from.size(); i++) {
            for (int slot = 0; slot < callee.pre().instances().size(); slot++) {
                add(arcs, i, slot, slack(node, attempt, slot, from.get(i)));
            }
        }
        return new SizeChange(caller.name(), callee.name(), arcs);
    }

    private static void add(Set<SizeChange.Arc> arcs, int from, int to, int slack) {
        if (slack >= 0) {
            arcs.add(new SizeChange.Arc(Integer.toString(from), Integer.toString(to), slack > 0));
        }
    }

    /** By how much a predicate that is passed, perhaps folded from several, is smaller than a rank. */
    private static int slack(GoalNode node, PartialMatch attempt, int slot, Rank rank) {
        int slack = Integer.MAX_VALUE;
        for (PartialMatch.Leaf leaf : attempt.leaves()) {
            if (leaf.wanted().slot() == slot) {
                int level = leaf.wanted().level();
                int room = leaf.held()
                        .map(held -> held.lineage().rank().below(rank))
                        .orElseGet(() -> Math.min(level, leastSize(node, rank)));
                slack = Math.min(slack, room < 0 ? UNKNOWN : room - level);
            }
        }
        return slack;
    }

    /** A rank is at least as large as the longest chain that has been unfolded below it. */
    private static int leastSize(GoalNode node, Rank rank) {
        List<GoalInstance> known = new ArrayList<>();
        for (GoalNode at = node; at != null; at = at.parent == null ? null : at.parent.owner) {
            known.addAll(at.state().pre().instances());
        }
        return known.stream()
                .mapToInt(instance -> Math.max(0, instance.lineage().rank().below(rank)))
                .max()
                .orElse(0);
    }
}
