package org.pika.synth.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.FreshVariables;
import org.pika.synth.search.goal.GoalAssertion;
import org.pika.synth.search.goal.GoalBlock;
import org.pika.synth.search.goal.GoalCell;
import org.pika.synth.search.goal.GoalFunc;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.Lineage;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.goal.SearchContext;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.search.matching.HeapMatch;
import org.pika.synth.search.matching.HeapMatcher;
import org.pika.synth.search.matching.MatchTarget;
import org.pika.synth.search.matching.Obstacle;
import org.pika.synth.search.matching.PartialMatch;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.ssl.Access;
import org.pika.synth.text.SslPrinter;

/** Abduces calls: of the given procedures, of the goals on the path, and those that a {@code func} asks for. */
final class CallMoves {
    private final SearchContext theory;
    private final Agenda agenda;
    private final BranchMoves branching;
    private final List<Callee> library;
    private final boolean mustTerminate;
    private boolean refusedRecursion;

    CallMoves(SearchContext theory, Agenda agenda, BranchMoves branching, List<Callee> library, boolean mustTerminate) {
        this.theory = theory;
        this.agenda = agenda;
        this.branching = branching;
        this.library = library;
        this.mustTerminate = mustTerminate;
    }

    /** Whether a recursive call would have fitted, had it been allowed to run for ever. */
    boolean refusedRecursion() {
        return refusedRecursion;
    }

    void propose(GoalNode node) {
        for (Callee callee : ListCopies.join(node.companions, library)) {
            if (!callee.post().hasCalls() && !theory.isOnlyForFuncs(callee)) {
                look(node, callee, 0, List.of());
            }
        }
    }

    private void look(GoalNode node, Callee callee, int level, List<Long> earlierKeys) {
        long key = Lineage.mix(callee.name().hashCode(), level);
        List<Long> keys = ListCopies.join(earlierKeys, List.of(key));
        MoveCosts.Level band = MoveCosts.CALLING.get(level);
        int seen = level == 0 ? -1 : MoveCosts.CALLING.get(level - 1).limits().penalty();
        boolean isBackLink = node.companions.contains(callee);
        agenda.schedule(node, band.cost(), key, cost -> {
            boolean mayCountDown = TerminationForecast.mayCountDown(node, callee);
            HeapMatcher matcher = new HeapMatcher(
                    band.limits(), attempt -> !isBackLink || mayCountDown || mayRecur(node, callee, attempt), match -> {
                        boolean countsOn = mayCountDown && !mayRecur(node, callee, match.attempt());
                        if (match.attempt().penalty() > seen && !countsOn) {
                            offer(node, callee, match, keys);
                        }
                        return false;
                    });
            matcher.run(node.knowledge, MatchTarget.call(callee, callee.pre(), !isBackLink));
            if (matcher.wasLimited() && level + 1 < MoveCosts.CALLING.size()) {
                look(node, callee, level + 1, keys);
            }
        });
    }

    private boolean mayRecur(GoalNode node, Callee callee, PartialMatch attempt) {
        boolean allowed = !mustTerminate
                || TerminationForecast.descends(node, callee, attempt)
                        && TerminationForecast.terminates(node, TerminationForecast.calling(node, callee, attempt));
        refusedRecursion |= !allowed
                && node.parent == null
                && !attempt.hasFolds()
                && !attempt.leaves().isEmpty();
        return allowed;
    }

    private void offer(GoalNode node, Callee callee, HeapMatch match, List<Long> earlierKeys) {
        long key = keyOf(callee, match);
        List<Long> keys = ListCopies.join(earlierKeys, List.of(key));
        boolean isBackLink = node.companions.contains(callee);
        int cost = match.given().instances().isEmpty() ? MoveCosts.CALL_WITHOUT_PREDICATES : MoveCosts.CALL;
        cost += match.attempt().penalty() + MoveCosts.repeating(callsSoFar(match));
        if (isBackLink && !mustTerminate && !TerminationForecast.descends(node, callee, match.attempt())) {
            cost += repeatsItself(callee, match) ? MoveCosts.ENDLESS_CALL : MoveCosts.CALL_WITHOUT_DESCENT;
        }
        agenda.schedule(node, cost, key, total -> {
            if (!match.claims().holdEverywhere()) {
                match.claims().abduce(match.fresh()).ifPresent(test -> branching.propose(node, test, keys, 1));
            } else if (isNew(node, match, key) && match.isProved()) {
                MoveNode move = move(node, callee, match, key, Optional.empty());
                move.keys = keys;
                if (isBackLink) {
                    move.link = Optional.of(TerminationForecast.calling(node, callee, match.attempt()));
                }
                node.startOfLine().triedCalls.add(callsOnLine(node, key));
                agenda.start(move, total);
            }
        });
    }

    private static boolean repeatsItself(Callee callee, HeapMatch match) {
        return callee.inputsOfPost().stream().allMatch(input -> callee.original(input)
                .equals(Optional.of(match.values().get(input.index()))));
    }

    private static int callsSoFar(HeapMatch match) {
        return match.given().instances().stream()
                .mapToInt(instance -> instance.lineage().calls())
                .max()
                .orElse(0);
    }

    /** Calls on different predicates lead to the same goal in either order, so each set of them is tried once. */
    private static boolean isNew(GoalNode node, HeapMatch match, long key) {
        return match.given().instances().isEmpty()
                || !node.startOfLine().triedCalls.contains(callsOnLine(node, key));
    }

    private static List<Long> callsOnLine(GoalNode node, long last) {
        List<Long> keys = new ArrayList<>(List.of(last));
        for (GoalNode at = node; at.previous().isPresent(); at = at.parent.owner) {
            keys.add(at.parent.keys.get(at.parent.keys.size() - 1));
        }
        Collections.sort(keys);
        return keys;
    }

    private static long keyOf(Callee callee, HeapMatch match) {
        long key = callee.name().hashCode();
        for (PartialMatch.Leaf leaf : match.attempt().leaves()) {
            long held = leaf.held().map(instance -> instance.lineage().key()).orElse(0L);
            key = Lineage.mix(Lineage.mix(key, held), leaf.wanted().level());
        }
        for (GoalBlock block : match.given().blocks()) {
            key = Lineage.mix(key, block.base().hashCode());
        }
        for (PureExpr input : ListCopies.join(callee.parameters(), callee.inputsOfPost())) {
            PureExpr value = match.values().get(input.index());
            key = Lineage.mix(key, value.sort().isWord() ? value.hashCode() : 0);
        }
        return key;
    }

    /** Makes the next call of a committed goal. */
    void proposeFunc(GoalNode node) {
        List<GoalFunc> funcs = node.state().pre().funcs();
        Optional<GoalFunc> ready = funcs.stream()
                .filter(func -> funcs.stream().noneMatch(func::waitsFor))
                .findFirst();
        if (ready.isEmpty()) {
            String names =
                    String.join(" and ", funcs.stream().map(CallMoves::show).toList());
            agenda.note(node, Obstacle.decisive(() -> names + " wait for one another's output in a cycle"));
            return;
        }
        GoalFunc func = ready.get();
        Callee callee = theory.callee(func.callee());
        if (!library.contains(callee)) {
            agenda.note(
                    node,
                    Obstacle.decisive(
                            () -> show(func)
                                    + " must name a procedure that is assumed or stands earlier, and is partial only if this one is"));
            return;
        }
        GoalAssertion pre = callee.pre();
        for (PureExpr parameter : callee.parameters()) {
            pre = pre.and(PureExprs.equal(parameter, func.arguments().get(parameter.index())));
        }
        List<HeapMatch> found = new ArrayList<>();
        List<HeapMatch> overwriting = new ArrayList<>();
        HeapMatcher matcher = new HeapMatcher(
                MoveCosts.CALLING.get(MoveCosts.CALLING.size() - 1).limits(), attempt -> true, match -> {
                    // The kernel seldom lets a func see other writes than those to its output, so they are a last
                    // resort.
                    boolean keepsInputs = match.writes().stream()
                            .allMatch(cell -> cell.address().equals(func.output()));
                    if (found.isEmpty() && (keepsInputs || overwriting.isEmpty()) && match.isProved()) {
                        (keepsInputs ? found : overwriting).add(match);
                    }
                    return !found.isEmpty();
                });
        matcher.run(node.knowledge, MatchTarget.call(callee, pre, false));
        found.addAll(overwriting);
        if (found.isEmpty()) {
            String why = matcher.obstacle()
                    .map(obstacle -> ": " + obstacle.reason().get())
                    .orElse("");
            agenda.note(node, Obstacle.decisive(() -> "the precondition of " + show(func) + " does not hold" + why));
        } else {
            MoveNode move = move(node, callee, found.get(0), keyOf(callee, found.get(0)), ready);
            move.keys = List.of((long) func.hashCode());
            agenda.start(move, node.cost);
        }
    }

    private static String show(GoalFunc func) {
        return SslPrinter.heaplet(func.heaplet());
    }

    private MoveNode move(GoalNode node, Callee callee, HeapMatch match, long key, Optional<GoalFunc> func) {
        SearchGoal state = node.state();
        FreshVariables names = new FreshVariables(theory.variables(), state.names());
        List<PureExpr> results = ListCopies.map(callee.results(), names::fresh);
        List<PureExpr> values = ListCopies.join(match.values(), results);
        for (int i = 0; i < match.arguments().size(); i++) {
            values.set(i, match.arguments().get(i));
        }
        GoalAssertion returned = returned(callee, match, values);
        GoalAssertion pre = match.rest()
                .withPure(state.pre().pure())
                .plus(returned.withInstances(descendants(returned.instances(), match, key)))
                .withCalls(
                        ListCopies.without(state.pre().funcs(), func.orElse(null)),
                        state.pre().temps());
        for (GoalCell cell : match.given().cells()) {
            if (cell.offset() == 0
                    && returned.instances().stream()
                            .anyMatch(each -> each.arguments().contains(cell.base()))) {
                pre = pre.and(PureExprs.differ(cell.base(), PureExprs.ZERO));
            }
        }
        GoalAssertion post = state.post();
        if (func.isPresent() && !pre.temps().contains(func.get().output())) {
            post = post.plus(theory.madeBy(callee).fill(values));
        }
        return new MoveNode(
                node,
                List.of(state.withPre(pre).withPost(post).withNames(names.taken())),
                rest -> new Plan.Invoke(callee, match, results, func, rest.get(0)));
    }

    /** As in the kernel, a cell that was only constant for the callee keeps the access that it had. */
    private static GoalAssertion returned(Callee callee, HeapMatch match, List<PureExpr> values) {
        GoalAssertion post = callee.post().fill(values);
        List<GoalCell> before = callee.pre().fill(values).cells();
        return post.withCells(ListCopies.map(post.cells(), cell -> match.given().cells().stream()
                .filter(given -> cell.access() == Access.CONSTANT && before.contains(cell) && given.isAt(cell))
                .map(given -> cell.with(given.access()))
                .findFirst()
                .orElse(cell)));
    }

    /** A result is as large as an argument if the specification says so; otherwise nothing is known of its size. */
    private static List<GoalInstance> descendants(List<GoalInstance> results, HeapMatch match, long key) {
        List<GoalInstance> descendants = new ArrayList<>();
        for (GoalInstance result : results) {
            Lineage.Rank rank = match.given().instances().stream()
                    .filter(passed -> passed.hasSize() && passed.size().equals(result.size()))
                    .map(passed -> passed.lineage().rank())
                    .findFirst()
                    .orElseGet(Lineage.Rank::unrelated);
            descendants.add(result.from(
                    new Lineage(Lineage.mix(key, descendants.size()), rank, List.of(), callsSoFar(match) + 1)));
        }
        return descendants;
    }
}
