package org.pika.synth.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.pika.synth.search.goal.Block;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.Cell;
import org.pika.synth.search.goal.Formula;
import org.pika.synth.search.goal.Func;
import org.pika.synth.search.goal.Instance;
import org.pika.synth.search.goal.Items;
import org.pika.synth.search.goal.Lineage;
import org.pika.synth.search.goal.Names;
import org.pika.synth.search.goal.State;
import org.pika.synth.search.goal.Theory;
import org.pika.synth.search.matching.Attempt;
import org.pika.synth.search.matching.Match;
import org.pika.synth.search.matching.Matcher;
import org.pika.synth.search.matching.Obstacle;
import org.pika.synth.search.matching.Target;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;
import org.pika.synth.ssl.Access;
import org.pika.synth.text.SslPrinter;

/** Abduces calls: of the given procedures, of the goals on the path, and those that a {@code func} asks for. */
final class Calling {
    private final Theory theory;
    private final Agenda agenda;
    private final Branching branching;
    private final List<Callee> library;
    private final boolean mustTerminate;
    private boolean refusedRecursion;

    Calling(Theory theory, Agenda agenda, Branching branching, List<Callee> library, boolean mustTerminate) {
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

    void propose(Node node) {
        for (Callee callee : Items.join(node.companions, library)) {
            if (!callee.post().hasCalls() && !theory.isOnlyForFuncs(callee)) {
                look(node, callee, 0, List.of());
            }
        }
    }

    private void look(Node node, Callee callee, int level, List<Long> earlierKeys) {
        long key = Lineage.mix(callee.name().hashCode(), level);
        List<Long> keys = Items.join(earlierKeys, List.of(key));
        Costs.Level band = Costs.CALLING.get(level);
        int seen = level == 0 ? -1 : Costs.CALLING.get(level - 1).limits().penalty();
        boolean isBackLink = node.companions.contains(callee);
        agenda.schedule(node, band.cost(), key, cost -> {
            boolean mayCountDown = Descent.mayCountDown(node, callee);
            Matcher matcher = new Matcher(
                    band.limits(), attempt -> !isBackLink || mayCountDown || mayRecur(node, callee, attempt), match -> {
                        boolean countsOn = mayCountDown && !mayRecur(node, callee, match.attempt());
                        if (match.attempt().penalty() > seen && !countsOn) {
                            offer(node, callee, match, keys);
                        }
                        return false;
                    });
            matcher.run(node.knowledge, Target.call(callee, callee.pre(), !isBackLink));
            if (matcher.wasLimited() && level + 1 < Costs.CALLING.size()) {
                look(node, callee, level + 1, keys);
            }
        });
    }

    private boolean mayRecur(Node node, Callee callee, Attempt attempt) {
        boolean allowed = !mustTerminate
                || Descent.descends(node, callee, attempt)
                        && Descent.terminates(node, Descent.calling(node, callee, attempt));
        refusedRecursion |= !allowed
                && node.parent == null
                && !attempt.hasFolds()
                && !attempt.leaves().isEmpty();
        return allowed;
    }

    private void offer(Node node, Callee callee, Match match, List<Long> earlierKeys) {
        long key = keyOf(callee, match);
        List<Long> keys = Items.join(earlierKeys, List.of(key));
        boolean isBackLink = node.companions.contains(callee);
        int cost = match.given().instances().isEmpty() ? Costs.CALL_WITHOUT_PREDICATES : Costs.CALL;
        cost += match.attempt().penalty() + Costs.repeating(callsSoFar(match));
        if (isBackLink && !mustTerminate && !Descent.descends(node, callee, match.attempt())) {
            cost += repeatsItself(callee, match) ? Costs.ENDLESS_CALL : Costs.CALL_WITHOUT_DESCENT;
        }
        agenda.schedule(node, cost, key, total -> {
            if (!match.claims().holdEverywhere()) {
                match.claims().abduce(match.fresh()).ifPresent(test -> branching.propose(node, test, keys, 1));
            } else if (isNew(node, match, key) && match.isProved()) {
                Move move = move(node, callee, match, key, Optional.empty());
                move.keys = keys;
                if (isBackLink) {
                    move.link = Optional.of(Descent.calling(node, callee, match.attempt()));
                }
                node.startOfLine().triedCalls.add(callsOnLine(node, key));
                agenda.start(move, total);
            }
        });
    }

    private static boolean repeatsItself(Callee callee, Match match) {
        return callee.inputsOfPost().stream().allMatch(input -> callee.original(input)
                .equals(Optional.of(match.values().get(input.index()))));
    }

    private static int callsSoFar(Match match) {
        return match.given().instances().stream()
                .mapToInt(instance -> instance.lineage().calls())
                .max()
                .orElse(0);
    }

    /** Calls on different predicates lead to the same goal in either order, so each set of them is tried once. */
    private static boolean isNew(Node node, Match match, long key) {
        return match.given().instances().isEmpty()
                || !node.startOfLine().triedCalls.contains(callsOnLine(node, key));
    }

    private static List<Long> callsOnLine(Node node, long last) {
        List<Long> keys = new ArrayList<>(List.of(last));
        for (Node at = node; at.previous().isPresent(); at = at.parent.owner) {
            keys.add(at.parent.keys.get(at.parent.keys.size() - 1));
        }
        Collections.sort(keys);
        return keys;
    }

    private static long keyOf(Callee callee, Match match) {
        long key = callee.name().hashCode();
        for (Attempt.Leaf leaf : match.attempt().leaves()) {
            long held = leaf.held().map(instance -> instance.lineage().key()).orElse(0L);
            key = Lineage.mix(Lineage.mix(key, held), leaf.wanted().level());
        }
        for (Block block : match.given().blocks()) {
            key = Lineage.mix(key, block.base().hashCode());
        }
        for (Expr input : Items.join(callee.parameters(), callee.inputsOfPost())) {
            Expr value = match.values().get(input.index());
            key = Lineage.mix(key, value.sort().isWord() ? value.hashCode() : 0);
        }
        return key;
    }

    /** Makes the next call of a committed goal. */
    void proposeFunc(Node node) {
        List<Func> funcs = node.state().pre().funcs();
        Optional<Func> ready = funcs.stream()
                .filter(func -> funcs.stream().noneMatch(func::waitsFor))
                .findFirst();
        if (ready.isEmpty()) {
            String names =
                    String.join(" and ", funcs.stream().map(Calling::show).toList());
            agenda.note(node, Obstacle.decisive(() -> names + " wait for one another's output in a cycle"));
            return;
        }
        Func func = ready.get();
        Callee callee = theory.callee(func.callee());
        if (!library.contains(callee)) {
            agenda.note(
                    node,
                    Obstacle.decisive(
                            () -> show(func)
                                    + " must name a procedure that is assumed or stands earlier, and is partial only if this one is"));
            return;
        }
        Formula pre = callee.pre();
        for (Expr parameter : callee.parameters()) {
            pre = pre.and(Exprs.equal(parameter, func.arguments().get(parameter.index())));
        }
        List<Match> found = new ArrayList<>();
        List<Match> overwriting = new ArrayList<>();
        Matcher matcher =
                new Matcher(Costs.CALLING.get(Costs.CALLING.size() - 1).limits(), attempt -> true, match -> {
                    // The kernel seldom lets a func see other writes than those to its output, so they are a last
                    // resort.
                    boolean keepsInputs = match.writes().stream()
                            .allMatch(cell -> cell.address().equals(func.output()));
                    if (found.isEmpty() && (keepsInputs || overwriting.isEmpty()) && match.isProved()) {
                        (keepsInputs ? found : overwriting).add(match);
                    }
                    return !found.isEmpty();
                });
        matcher.run(node.knowledge, Target.call(callee, pre, false));
        found.addAll(overwriting);
        if (found.isEmpty()) {
            String why = matcher.obstacle()
                    .map(obstacle -> ": " + obstacle.reason().get())
                    .orElse("");
            agenda.note(node, Obstacle.decisive(() -> "the precondition of " + show(func) + " does not hold" + why));
        } else {
            Move move = move(node, callee, found.get(0), keyOf(callee, found.get(0)), ready);
            move.keys = List.of((long) func.hashCode());
            agenda.start(move, node.cost);
        }
    }

    private static String show(Func func) {
        return SslPrinter.heaplet(func.heaplet());
    }

    private Move move(Node node, Callee callee, Match match, long key, Optional<Func> func) {
        State state = node.state();
        Names names = new Names(theory.variables(), state.names());
        List<Expr> results = Items.map(callee.results(), names::fresh);
        List<Expr> values = Items.join(match.values(), results);
        for (int i = 0; i < match.arguments().size(); i++) {
            values.set(i, match.arguments().get(i));
        }
        Formula returned = returned(callee, match, values);
        Formula pre = match.rest()
                .withPure(state.pre().pure())
                .plus(returned.withInstances(descendants(returned.instances(), match, key)))
                .withCalls(
                        Items.without(state.pre().funcs(), func.orElse(null)),
                        state.pre().temps());
        for (Cell cell : match.given().cells()) {
            if (cell.offset() == 0
                    && returned.instances().stream()
                            .anyMatch(each -> each.arguments().contains(cell.base()))) {
                pre = pre.and(Exprs.differ(cell.base(), Exprs.ZERO));
            }
        }
        Formula post = state.post();
        if (func.isPresent() && !pre.temps().contains(func.get().output())) {
            post = post.plus(theory.madeBy(callee).fill(values));
        }
        return new Move(
                node,
                List.of(state.withPre(pre).withPost(post).withNames(names.taken())),
                rest -> new Plan.Invoke(callee, match, results, func, rest.get(0)));
    }

    /** As in the kernel, a cell that was only constant for the callee keeps the access that it had. */
    private static Formula returned(Callee callee, Match match, List<Expr> values) {
        Formula post = callee.post().fill(values);
        List<Cell> before = callee.pre().fill(values).cells();
        return post.withCells(Items.map(post.cells(), cell -> match.given().cells().stream()
                .filter(given -> cell.access() == Access.CONSTANT && before.contains(cell) && given.isAt(cell))
                .map(given -> cell.with(given.access()))
                .findFirst()
                .orElse(cell)));
    }

    /** A result is as large as an argument if the specification says so; otherwise nothing is known of its size. */
    private static List<Instance> descendants(List<Instance> results, Match match, long key) {
        List<Instance> descendants = new ArrayList<>();
        for (Instance result : results) {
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
