package org.pika.lang.middle.passes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pcollections.ConsPStack;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pcollections.PStack;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Containment;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.passes.OperandDemands.Demand;

/**
 * Delays each call that could consume a value until the value has been read, and until a branch wants the call's result.
 * This is the floating inwards of Peyton Jones, Partain and Santos, <i>Let-floating</i> (ICFP 1996), done only where it
 * may save a copy.
 *
 * <pre>
 * bigger = insert(k, t)             found = member(k, t)
 * n = size(bigger)                  if found
 * found = member(k, t)      ==>       return 0
 * if found                          bigger = insert(k, t)
 *   return 0                        n = size(bigger)
 * return n                          return n
 * </pre>
 *
 * <p>The insertion sinks, and takes along what depends on it. Nothing ever rises above a test, so no path computes more
 * than it did, and the certificate's checker, which runs the source ahead of the procedure, has met each call already.
 */
public final class Schedule {
    /** The most nodes that a call passes on one path, which keeps the time linear. */
    private static final int HORIZON = 128;

    private final OperandDemands demands;
    private final Containment containment = new Containment();
    private final Map<Variable, Set<Variable>> overlaps = new HashMap<>();
    private final Map<Body, PSet<Variable>> mentions = new IdentityHashMap<>();

    /** The recursive calls that are returned, perhaps under constructors. Each is a loop if it comes last. */
    private final Set<Variable> loops = new HashSet<>();

    /** How much code may still be added by repeating a call in several branches, which keeps the output linear. */
    private int budget;

    /** The call that sinks and what must stay after it, the latest first. Their own {@code rest} is of no account. */
    private record Convoy(Body.Let leader, PStack<Body.Let> members, PSet<Variable> bound) {
        Convoy(Body.Let leader) {
            this(leader, ConsPStack.empty(), HashTreePSet.empty());
        }

        Convoy plus(Body.Let let) {
            return new Convoy(leader, members.plus(let), bound.plus(let.variable()));
        }

        boolean isNeededBy(Body node) {
            return used(node).stream().anyMatch(bound::contains);
        }

        boolean hasLeader() {
            return bound.contains(leader.variable());
        }

        /** The members that these variables depend on. */
        Convoy neededFor(PSet<Variable> wanted) {
            PStack<Body.Let> needed = ConsPStack.empty();
            PSet<Variable> all = wanted;
            for (Body.Let member : members) {
                if (all.contains(member.variable())) {
                    needed = needed.plus(member);
                    all = all.plusAll(used(member));
                }
            }
            Convoy fewer = new Convoy(leader);
            for (Body.Let member : needed) {
                fewer = fewer.plus(member);
            }
            return fewer;
        }

        Body before(Body rest) {
            Body body = rest;
            for (Body.Let member : members) {
                body = new Body.Let(member.variable(), member.operation(), body);
            }
            return body;
        }
    }

    private Schedule(OperandDemands demands, Routine routine) {
        this.demands = demands;
        List<Body> nodes = routine.body().nodes();
        Set<Variable> returned = new HashSet<>();
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Body node = nodes.get(i);
            if (node instanceof Body.Return result && result.value() instanceof Value.Use use) {
                returned.add(use.variable());
            } else if (node instanceof Body.Match match) {
                match.arms().forEach(arm -> containment.add(match.subject().variable(), arm.fields()));
            } else if (node instanceof Body.Let let && let.operation() instanceof Operation.Construct) {
                List<Variable> fields = Value.dataIn(let.operands());
                containment.add(let.variable(), fields);
                returned.addAll(returned.contains(let.variable()) ? fields : List.of());
            } else if (node instanceof Body.Let let && demands.readsItem(let)) {
                containment.add(Value.dataIn(let.operands()).get(0), List.of(let.variable()));
            } else if (node instanceof Body.Let let
                    && returned.contains(let.variable())
                    && demands.isRecursive(routine.name(), let)) {
                loops.add(let.variable());
            }
        }
        this.budget = 2 * weight(nodes);
    }

    public static FlatProgram run(FlatProgram program) {
        OperandDemands demands = new OperandDemands(program);
        Map<String, Routine> routines = new HashMap<>();
        program.routines().forEach((name, routine) -> {
            Body body = new Schedule(demands, routine).schedule(routine.body());
            routines.put(name, routine.with(renameRepeated(body, Renaming.NONE, new HashSet<>())));
        });
        return program.with(routines);
    }

    /** Later calls sink first, so an earlier one finds them in their final places. */
    private Body schedule(Body body) {
        Body node = body.mapNext(this::schedule);
        return node instanceof Body.Let let
                        && !(let.rest() instanceof Body.Return)
                        && !consumed(let).isEmpty()
                ? sink(new Convoy(let).plus(let), let.rest(), HORIZON).orElse(node)
                : node;
    }

    /** The body with the convoy somewhere inside it, if that is better than in front of it. */
    private Optional<Body> sink(Convoy convoy, Body body, int reach) {
        if (reach == 0 || !convoy.hasLeader()) {
            return Optional.empty();
        }
        if (!(body instanceof Body.Let let)) {
            return convoy.isNeededBy(body) ? Optional.empty() : sinkIntoBranches(convoy, body, reach);
        }
        if (mustFollow(let, convoy)) {
            return sink(convoy.plus(let), let.rest(), reach - 1);
        }
        return sink(convoy, let.rest(), reach - 1)
                .or(() -> goesFirst(let, convoy.leader) ? Optional.of(convoy.before(let.rest())) : Optional.empty())
                .map(rest -> new Body.Let(let.variable(), let.operation(), rest));
    }

    private Optional<Body> sinkIntoBranches(Convoy convoy, Body test, int reach) {
        List<Convoy> shares = test.next().stream()
                .map(branch -> convoy.neededFor(mentioned(branch)))
                .toList();
        int repeated = shares.stream().mapToInt(share -> weight(share.members)).sum() - weight(convoy.members);
        if (repeated > budget) {
            return Optional.empty();
        }
        budget -= repeated;
        boolean gains = loops.contains(convoy.leader.variable())
                || goesFirst(test, convoy.leader)
                || branchesDiffer(test, convoy.leader, shares);
        List<Body> branches = new ArrayList<>();
        for (Body branch : test.next()) {
            Convoy share = shares.get(branches.size());
            Optional<Body> deeper = sink(share, branch, reach - 1);
            gains |= deeper.isPresent();
            branches.add(deeper.orElseGet(() -> share.before(branch)));
        }
        if (!gains) {
            budget += repeated;
            return Optional.empty();
        }
        Iterator<Body> each = branches.iterator();
        return Optional.of(test.mapNext(branch -> each.next()));
    }

    /** Whether some branch does without the call, or only some branches need its operands again. */
    private boolean branchesDiffer(Body test, Body.Let call, List<Convoy> shares) {
        Set<Boolean> needsOperand = new HashSet<>();
        List<Body> branches = test.next();
        for (int i = 0; i < branches.size(); i++) {
            if (!(branches.get(i) instanceof Body.Trap)) {
                if (!shares.get(i).hasLeader()) {
                    return true;
                }
                Set<Variable> later = mentioned(branches.get(i));
                needsOperand.add(consumed(call).stream()
                        .anyMatch(operand -> !Collections.disjoint(later, overlapping(operand))));
            }
        }
        return needsOperand.size() > 1;
    }

    private boolean mustFollow(Body.Let let, Convoy convoy) {
        return convoy.isNeededBy(let)
                || loops.contains(let.variable())
                || demands.callsC(let) && convoy.members.stream().anyMatch(demands::callsC)
                || !consumed(let).isEmpty() && convoy.members.stream().anyMatch(member -> goesFirst(member, let));
    }

    /** Whether the two use the same memory, and less is copied if it is the second that may consume it. */
    private boolean goesFirst(Body first, Body second) {
        for (var late : demands.of(second).entrySet()) {
            for (var early : demands.of(first).entrySet()) {
                if (late.getValue() != Demand.READS
                        && overlapping(late.getKey()).contains(early.getKey())) {
                    int order = early.getValue().compareTo(late.getValue());
                    if (order < 0
                            || order == 0 && !containment.within(early.getKey()).contains(late.getKey())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private List<Variable> consumed(Body.Let let) {
        return demands.of(let).entrySet().stream()
                .filter(operand -> operand.getValue() != Demand.READS)
                .map(Map.Entry::getKey)
                .toList();
    }

    private Set<Variable> overlapping(Variable value) {
        return overlaps.computeIfAbsent(value, containment::overlapping);
    }

    /** The variables that are used from this node on. */
    private PSet<Variable> mentioned(Body body) {
        if (!mentions.containsKey(body)) {
            PSet<Variable> all = HashTreePSet.from(used(body));
            for (Body next : body.next()) {
                PSet<Variable> more = mentioned(next);
                all = more.size() > all.size() ? more.plusAll(all) : all.plusAll(more);
            }
            mentions.put(body, all);
        }
        return mentions.get(body);
    }

    private static List<Variable> used(Body node) {
        List<Variable> variables = new ArrayList<>();
        node.operands().forEach(operand -> operand.forEachUse(use -> variables.add(use.variable())));
        return variables;
    }

    private static int weight(List<? extends Body> nodes) {
        return nodes.stream().mapToInt(node -> 1 + Inline.size(List.of(node))).sum();
    }

    /** A call that went into several branches needs a variable of its own in each. */
    private static Body renameRepeated(Body body, Renaming names, Set<Variable> bound) {
        Body node = body.match(
                let -> {
                    Variable variable = bound.add(let.variable())
                            ? let.variable()
                            : let.variable().fresh();
                    Renaming inner = variable == let.variable() ? names : names.with(let.variable(), variable);
                    return new Body.Let(
                            variable, names.apply(let.operation()), renameRepeated(let.rest(), inner, bound));
                },
                test -> new Body.If(names.apply(test.condition()), test.yes(), test.no()),
                match -> new Body.Match(names.apply(match.subject()), match.arms(), match.otherwise()),
                result -> new Body.Return(names.apply(result.value())),
                names::apply);
        return node instanceof Body.Let ? node : node.mapNext(next -> renameRepeated(next, names, bound));
    }
}
