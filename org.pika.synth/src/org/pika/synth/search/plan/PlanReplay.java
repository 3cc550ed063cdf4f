package org.pika.synth.search.plan;

import static org.pika.synth.smt.PureToTerm.term;
import static org.pika.synth.smt.PureToTerm.terms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.pika.synth.kernel.Alloc;
import org.pika.synth.kernel.AllocTemp;
import org.pika.synth.kernel.Branch;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Close;
import org.pika.synth.kernel.Contract;
import org.pika.synth.kernel.Define;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Emp;
import org.pika.synth.kernel.Expose;
import org.pika.synth.kernel.Frame;
import org.pika.synth.kernel.Free;
import org.pika.synth.kernel.FreeTemp;
import org.pika.synth.kernel.Gather;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Inconsistency;
import org.pika.synth.kernel.Inference;
import org.pika.synth.kernel.Open;
import org.pika.synth.kernel.Pick;
import org.pika.synth.kernel.Read;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Write;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.GoalBlock;
import org.pika.synth.search.goal.GoalCell;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.matching.HeapMatch;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.PureToTerm;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** Carries out a {@link Plan} with the kernel's rules, which check every step of it. */
public final class PlanReplay {
    private final Map<Callee, String> helpers;
    private final ReplayLine steps;

    private PlanReplay(Map<Callee, String> helpers, Goal goal) {
        this.helpers = helpers;
        this.steps = new ReplayLine(goal);
    }

    /** The helpers are the companions that are called, with the names of their specifications. */
    public static Derivation derive(Goal goal, Plan plan, Map<Callee, String> helpers) {
        PlanReplay replay = new PlanReplay(helpers, goal);
        replay.steps.learn();
        return replay.run(plan);
    }

    private Derivation run(Plan plan) {
        if (plan instanceof Plan.Load load) {
            load(load);
        } else if (plan instanceof Plan.Release release) {
            steps.apply(new FreeTemp(release.temp().name()));
        } else if (plan instanceof Plan.Invoke invoke) {
            invoke(invoke);
        } else if (plan instanceof Plan.Commit commit) {
            establish(commit.existentials(), commit.match());
        } else if (plan instanceof Plan.Helper helper
                && helpers.containsKey(helper.companion().callee())) {
            return delegate(helper.companion().callee());
        } else if (plan instanceof Plan.Unfold unfold) {
            return unfold(unfold);
        } else if (plan instanceof Plan.Test test) {
            return cases(new Branch(PureToTerm.formula(test.condition())).apply(steps.goal()), test.rest());
        } else if (plan instanceof Plan.Finish finish) {
            establish(finish.existentials(), finish.match());
            finish.match().freed().forEach(this::free);
            return frameAll();
        } else if (plan instanceof Plan.Impossible) {
            return steps.close(new Inconsistency());
        } else if (!(plan instanceof Plan.Helper)) {
            throw new IllegalArgumentException("no rules for " + plan);
        }
        return run(plan.rest().get(0));
    }

    private Derivation cases(Inference inference, List<Plan> bodies) {
        List<Derivation> derivations = new ArrayList<>();
        for (Goal premise : inference.premises()) {
            derivations.add(derive(premise, bodies.get(derivations.size()), helpers));
        }
        return steps.conclude(inference.conclude(derivations));
    }

    private void load(Plan.Load load) {
        Heaplet.Cell cell = load.cell().heaplet();
        String name = load.variable().name();
        if (PlanLiveness.needs(load.next(), load.variable())) {
            steps.restate(steps.align(cell), cell);
            steps.apply(new Read(name, cell.base(), cell.offset()));
        } else if (!steps.goal().isUniversal(name)) {
            steps.apply(new Define(name, cell.value()));
        }
    }

    private Derivation unfold(Plan.Unfold unfold) {
        GoalInstance instance = unfold.instance();
        Heaplet.Instance held = (Heaplet.Instance) steps.align(instance.heaplet());
        if (unfold.arms().size() == 1) {
            steps.apply(new Expose(held, arm(instance, held, unfold.arms().get(0))));
            steps.learn();
            return run(unfold.rest().get(0));
        }
        List<Term> arguments = new ArrayList<>(held.arguments());
        for (int i = 0; i < arguments.size(); i++) {
            if (instance.predicate().isTested(i)) {
                arguments.set(i, term(instance.arguments().get(i)));
            }
        }
        Heaplet.Instance tested = new Heaplet.Instance(held.predicate(), arguments, held.size(), held.access());
        steps.restate(held, tested);
        List<Open.Arm> arms =
                unfold.arms().stream().map(arm -> arm(instance, tested, arm)).toList();
        return cases(new Open(tested, arms).apply(steps.goal()), unfold.rest());
    }

    private Open.Arm arm(GoalInstance instance, Heaplet.Instance held, Plan.Arm arm) {
        List<String> names =
                new ArrayList<>(arm.names().stream().map(PureExpr::name).toList());
        if (held.size().isPresent() && !instance.hasSize()) {
            instance.predicate()
                    .cases()
                    .get(arm.clause())
                    .body()
                    .instances()
                    .forEach(part -> names.add(steps.fresh("size")));
        }
        return new Open.Arm(arm.clause(), names);
    }

    private void write(HeapMatch match) {
        for (GoalCell cell : match.writes()) {
            Heaplet.Cell address = cell.holding(PureExprs.ANY).heaplet();
            steps.align(address);
            steps.apply(new Write(address.base(), address.offset(), term(cell.value())));
        }
    }

    private void free(GoalBlock block) {
        steps.align(block.heaplet());
        block.cells().forEach(cell -> steps.align(cell.heaplet()));
        steps.apply(new Free(term(block.base())));
    }

    private void establish(List<PureExpr> existentials, HeapMatch match) {
        match.allocated().forEach(block -> steps.apply(new Alloc(block.base().name(), block.size(), Optional.empty())));
        match.given().temps().forEach(temp -> steps.apply(new AllocTemp(temp.name())));
        if (!match.allocated().isEmpty() || !match.given().temps().isEmpty()) {
            steps.learn();
        }
        write(match);
        for (PureExpr hole : existentials) {
            pick(hole.name(), term(match.values().get(hole.index())));
        }
        for (HeapMatch.Fold fold : match.folds()) {
            Heaplet.Instance wanted = fold.instance().heaplet();
            Heaplet.Instance asked = inPost(
                    Heaplet.Instance.class,
                    candidate -> candidate.predicate().equals(wanted.predicate())
                            && candidate.size().isPresent() == wanted.size().isPresent()
                            && steps.areEqual(Terms.parts(candidate), Terms.parts(wanted)));
            steps.apply(new Close(asked, fold.clause(), terms(ListCopies.join(fold.locals(), fold.sizes()))));
        }
    }

    private void pick(String existential, Term witness) {
        if (!steps.goal().isUniversal(existential)
                && Terms.variables(steps.goal().post()).contains(existential)) {
            steps.apply(new Pick(existential, witness));
        }
    }

    private <H extends Heaplet> H inPost(Class<H> kind, Predicate<H> test) {
        return steps.goal().post().heap().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .filter(test)
                .findFirst()
                .orElseThrow(() -> new Refusal("the postcondition lacks a heaplet that the plan expects"));
    }

    private Derivation frameAll() {
        for (Heaplet wanted : steps.goal().post().heap()) {
            steps.align(wanted);
            steps.apply(new Frame(wanted));
        }
        return steps.close(new Emp());
    }

    private void invoke(Plan.Invoke invoke) {
        HeapMatch match = invoke.match();
        write(match);
        for (int i = match.folds().size() - 1; i >= 0; i--) {
            gather(match.folds().get(i));
        }
        List<PureExpr> values = ListCopies.join(
                match.arguments(),
                match.values().subList(match.arguments().size(), match.values().size()));
        Call call = call(
                invoke.callee(),
                values,
                invoke.results().stream().map(PureExpr::name).toList());
        if (invoke.func().isPresent()) {
            Heaplet.Func asked = inPost(
                    Heaplet.Func.class,
                    candidate -> candidate.callee().equals(call.callee())
                            && steps.areEqual(candidate.arguments(), call.arguments()));
            steps.apply(new org.pika.synth.kernel.Func(asked, call));
        } else {
            steps.apply(call);
        }
        steps.learn();
    }

    /** Gives the fold the least size that its parts allow, for the sake of termination. */
    private void gather(HeapMatch.Fold fold) {
        Heaplet.Instance whole = fold.instance().sized(PureExprs.ANY).heaplet();
        List<Term> witnesses = new ArrayList<>(terms(fold.locals()));
        List<Heaplet> parts = steps.goal()
                .kernel()
                .inductive(whole.predicate())
                .unfold(whole, fold.clause(), witnesses)
                .heap();
        Term size = Term.NULL;
        for (Heaplet part : steps.align(parts)) {
            if (part instanceof Heaplet.Instance instance) {
                Term smaller = steps.sizeOf(instance);
                Term above = Term.address(smaller, 1);
                witnesses.add(smaller);
                size = size.equals(Term.NULL)
                        ? above
                        : new Term.Conditional(new Term.Binary(BinaryOp.LESS, smaller, size), size, above);
            }
        }
        steps.apply(new Gather(whole.sized(Optional.of(size)), fold.clause(), witnesses));
    }

    /** Readies the heap for a call. The sizes that search has left out are those of the predicates that are passed. */
    private Call call(Callee callee, List<PureExpr> values, List<String> results) {
        String name = helpers.getOrDefault(callee, callee.name());
        Contract contract = steps.goal().kernel().contract(name);
        Map<String, Term> bindings = new HashMap<>();
        callee.inputs().forEach(input -> bindings.put(input.name(), term(values.get(input.index()))));
        List<Heaplet> wanted = new ArrayList<>();
        Map<Integer, String> freeSizes = new TreeMap<>();
        Iterator<GoalInstance> searched = callee.pre().instances().iterator();
        for (Heaplet heaplet : contract.specification().pre().heap()) {
            if (heaplet instanceof Heaplet.Instance instance
                    && !searched.next().hasSize()
                    && instance.size().isPresent()) {
                freeSizes.put(wanted.size(), instance.size().get().variable().orElseThrow());
                wanted.add(instance.sized(Optional.empty()));
            } else {
                wanted.add(heaplet);
            }
        }
        wanted.replaceAll(new Substitution(bindings)::apply);
        List<Heaplet> held = steps.align(wanted);
        freeSizes.forEach((index, size) -> bindings.put(size, steps.sizeOf((Heaplet.Instance) held.get(index))));
        List<String> declared = callee.results().stream().map(PureExpr::name).toList();
        return new Call(
                name,
                contract.parameters().stream().map(bindings::get).toList(),
                contract.ghosts().stream().map(bindings::get).toList(),
                contract.results().stream()
                        .map(result -> results.get(declared.indexOf(result)))
                        .toList());
    }

    /** Leaves the rest of the procedure to the helper whose specification is this very goal. */
    private Derivation delegate(Callee helper) {
        List<String> results =
                helper.results().stream().map(hole -> steps.fresh(hole.name())).toList();
        Call call = call(helper, helper.originals(), results);
        steps.apply(call);
        for (int i = 0; i < results.size(); i++) {
            PureExpr hole = helper.results().get(i);
            pick(
                    hole.name(),
                    call.results().contains(results.get(i))
                            ? new Term.Var(results.get(i))
                            : term(PureExprs.nothing(hole.sort())));
        }
        return frameAll();
    }
}
