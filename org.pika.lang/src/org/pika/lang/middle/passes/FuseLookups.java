package org.pika.lang.middle.passes;

import static java.util.Collections.disjoint;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.pika.lang.core.Form;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.flat.VariableUses;

/**
 * Takes the inspection of a lookup's result to the lookup, so that the part that it finds need not be copied out. This is
 * the unfolding and folding of Wadler's <i>Deforestation</i> (TCS 1990), for producers that recur by tail calls.
 *
 * <pre>
 * drop(k, xs)                            drop_for_size(k, xs)
 *   if xs is Cons(x, t) and k > 0          if xs is Cons(x, t) and k > 0
 *     return drop(k - 1, t)                  return drop_for_size(k - 1, t)
 *   return xs                              return length(xs)
 * size(xs)                               size(xs)
 *   return length(drop(2, xs))             return drop_for_size(2, xs)
 * </pre>
 *
 * A result that is used more than once takes all that follows along. That will not do where what follows consumes the
 * lender, or goes round a loop that must free it. Then the lookup is made once for each of a few {@link Questions}.
 */
public final class FuseLookups {
    private static final int MOST_QUESTIONS = 8;

    private final LayoutTable layouts;
    private final LookupAnalysis analysis;
    private final FusedRoutines routines;

    /** Routines that may call one another, and the layouts in which they pass one another values that they have made. */
    private record Loop(Set<String> members, Set<String> renewed) {
        boolean isCalledBy(Body body) {
            return !disjoint(members, body.callees());
        }
    }

    private FuseLookups(FlatProgram program) {
        this.layouts = new LayoutTable(program.source());
        this.analysis = new LookupAnalysis(program);
        this.routines = new FusedRoutines(program, analysis);
    }

    public static FlatProgram run(FlatProgram program) {
        FuseLookups pass = new FuseLookups(program);
        for (List<String> names : program.recursion().calleesFirst()) {
            List<Routine> group = names.stream().map(pass.routines::get).toList();
            pass.analysis.add(group);
            pass.rewrite(group, new Loop(Set.of(), Set.of()));
            pass.routines.restate(names);
        }
        return pass.routines.program();
    }

    private void rewrite(List<Routine> group, Loop outer) {
        Loop loop = new Loop(new HashSet<>(outer.members), new HashSet<>(outer.renewed));
        group.forEach(routine -> loop.members.add(routine.name()));
        List<Rewriter> rewriters =
                group.stream().map(routine -> new Rewriter(routine, loop)).toList();
        rewriters.forEach(Rewriter::noteRenewed);
        rewriters.forEach(each -> routines.replace(each.routine.with(each.rewrite(each.routine.body()))));
    }

    /** Rewrites one routine, last lookup first, so that one whose result is only looked into by another is fused too. */
    private final class Rewriter {
        private final Routine routine;
        private final Loop loop;
        private final LookupAnalysis.Provenance provenance;

        Rewriter(Routine routine, Loop loop) {
            this.routine = routine;
            this.loop = loop;
            this.provenance = analysis.new Provenance(routine.body());
        }

        void noteRenewed() {
            for (Body node : routine.body().nodes()) {
                if (node instanceof Body.Let let
                        && let.operation() instanceof Operation.Call call
                        && loop.members.contains(call.callee())) {
                    analysis.withMemory(call.operands()).stream()
                            .filter(provenance::mayBeNew)
                            .forEach(operand -> loop.renewed.add(operand.layout()));
                }
            }
        }

        Body rewrite(Body original) {
            Body body = original.mapNext(this::rewrite);
            return body instanceof Body.Let let
                            && let.operation() instanceof Operation.Call call
                            && analysis.isLookup(call)
                            && !loop.members.contains(call.callee())
                            && routines.hasRoom()
                            && !analysis.kept(let.rest()).contains(let.variable())
                    ? new Site(this, call, new Value.Use(let.variable(), call.position()))
                            .fuse(let.rest())
                            .orElse(body)
                    : body;
        }
    }

    /** One lookup whose result is only inspected. */
    private final class Site {
        private final Routine routine;
        private final Loop loop;
        private final LookupAnalysis.Provenance provenance;
        private final Operation.Call lookup;
        private final Value.Use result;
        private final Set<Variable> owners;

        Site(Rewriter within, Operation.Call lookup, Value.Use result) {
            this.routine = within.routine;
            this.loop = within.loop;
            this.provenance = within.provenance;
            this.lookup = lookup;
            this.result = result;
            this.owners = provenance.owners(analysis.lenders(lookup));
        }

        /** What follows the lookup, with the lookup moved to the first use on each path and fused there. */
        Optional<Body> fuse(Body rest) {
            if (owners.stream().allMatch(provenance::isNew) && relatives(rest).isEmpty()) {
                // The lookup can consume its lenders.
                return Optional.empty();
            }
            List<Body> uses = new ArrayList<>();
            findFirstUses(rest, uses);
            if (uses.isEmpty() || uses.size() > MOST_QUESTIONS) {
                return Optional.empty();
            }
            Map<Body, Supplier<Body>> plans = new IdentityHashMap<>();
            uses.forEach(use -> plan(use).ifPresent(plan -> plans.put(use, plan)));
            return plans.size() == uses.size() ? Optional.of(carryOut(rest, plans)) : Optional.empty();
        }

        private void findFirstUses(Body body, List<Body> uses) {
            if (body.operands().contains(result)) {
                uses.add(body);
            } else {
                body.next().forEach(next -> findFirstUses(next, uses));
            }
        }

        private Body carryOut(Body body, Map<Body, Supplier<Body>> plans) {
            return plans.containsKey(body) ? plans.get(body).get() : body.mapNext(next -> carryOut(next, plans));
        }

        private Optional<Supplier<Body>> plan(Body use) {
            List<Body> questions = new ArrayList<>();
            Questions.ask(use, result, layouts, (question, form) -> {
                questions.add(question);
                return lookup;
            });
            boolean mayRepeat = questions.size() <= MOST_QUESTIONS
                    && layouts.isUnbounded(layouts.of(result.variable()))
                    && !analysis.callsC(lookup.callee());
            boolean mayAsk = (questions.size() == 1 || mayRepeat)
                    && !questions.isEmpty()
                    && questions.stream().allMatch(question -> !loop.isCalledBy(question) && mayFollow(question));
            if ((!mayAsk || questions.size() > 1) && mayFollow(use)) {
                boolean isRanged = routines.isRanged(routine);
                return Optional.of(
                        () -> FusedRoutines.ending(then(withSmallArms(use), routine.result(), isRanged), routine));
            }
            return mayAsk
                    ? Optional.of(
                            () -> Questions.ask(use, result, layouts, (question, form) -> then(question, form, false)))
                    : Optional.empty();
        }

        /** Whether the body can run while the lenders are lent, with no copy of them and no round of a loop kept waiting. */
        private boolean mayFollow(Body body) {
            List<Variable> relatives = relatives(body);
            boolean outlivesLoop = analysis.lenders(lookup).stream().noneMatch(provenance::mayBeNew)
                    && owners.stream().map(Variable::layout).noneMatch(loop.renewed::contains);
            boolean sparesLenders = relatives.isEmpty()
                    || disjoint(relatives, analysis.wanted(body))
                            && owners.containsAll(provenance.owners(relatives))
                            && (outlivesLoop || !loop.isCalledBy(body));
            return sparesLenders && KnownConditions.NONE.testsEachDivisor(body);
        }

        /** What the body mentions of the lenders' owners, of their parts, and of values made from those. */
        private List<Variable> relatives(Body body) {
            return analysis.withMemory(inputsBesideResult(body)).stream()
                    .filter(input -> !disjoint(provenance.sources(input), owners))
                    .toList();
        }

        private List<Value> inputsBesideResult(Body body) {
            return VariableUses.free(body).stream()
                    .filter(input -> !input.equals(result))
                    .toList();
        }

        /** A call of "the lookup, then the body". */
        private Operation.Call then(Body body, Form form, boolean isRanged) {
            List<Value> others = inputsBesideResult(body);
            Routine consumer = helper(FusedRoutines.joined(List.of(result), others), body, form, isRanged);
            List<Routine> composed = routines.compose(lookup, consumer);
            boolean recurs = loop.members.contains(consumer.name());
            if (recurs) {
                composed.forEach(each -> loop.members.add(each.name()));
            }
            rewrite(composed, recurs ? loop : new Loop(Set.of(), Set.of()));
            return FusedRoutines.composedCall(lookup, consumer, others);
        }

        private Routine helper(List<Value> inputs, Body body, Form form, boolean isRanged) {
            Routine helper = routines.helper(routine, inputs, body, form, isRanged);
            if (loop.isCalledBy(body)) {
                loop.members.add(helper.name());
            }
            return helper;
        }

        /** Makes a call of each arm of a match, so that {@link Inline} can decide it where the lookup builds its result. */
        private Body withSmallArms(Body body) {
            return body instanceof Body.Match ? body.mapNext(this::outlined) : body;
        }

        private Body outlined(Body body) {
            if (body.next().isEmpty()) {
                return body;
            }
            List<Value> inputs = VariableUses.free(body);
            Routine part = helper(inputs, body, routine.result(), routines.isRanged(routine));
            return FusedRoutines.ending(
                    new Operation.Call(part.name(), inputs, part.plainForms(), lookup.position()), routine);
        }
    }
}
