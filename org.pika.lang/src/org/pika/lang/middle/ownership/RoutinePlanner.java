package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.ownership.ModeChoice.Site;
import org.pika.lang.ownership.Exit;
import org.pika.lang.ownership.Ghost;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Sequence;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Target;
import org.pika.lang.ownership.Translation;
import org.pika.synth.representation.Variant;

/**
 * Plans the steps of one routine at one choice of modes. Each recursive call under the result's constructors is given a
 * hole to fill, which makes the last one a tail call, after Leijen and Lorenzen, <i>Tail Recursion Modulo Context</i>
 * (POPL 2023).
 *
 * <p>Take {@code f (Cons h t) := Cons (h + 1) (f t)} with an owned argument {@code xs}. The arm opens {@code xs}, and
 * {@code t} has two references: the code's and the block's. The arm does not use {@code xs}, so its block becomes spare
 * and {@code t} is left with one. The call is pending and the constructor planned, and neither is a step yet. Delivering
 * the result reuses the spare block, and then the call moves {@code t} and writes into the block's second cell.
 */
final class RoutinePlanner {
    private final ProcedureTable procedures;
    private final LayoutTable layouts;
    private final ProcedureSignature signature;
    private final Routine routine;
    private final Lookahead ahead;
    private final ItemLoans loans;
    private List<Value> resultLinks;
    private int pendingCalls;

    /** The arguments that each hole so far has held already, when it was passed on with them. */
    private Optional<Set<Integer>> inPlace = Optional.empty();

    RoutinePlanner(ProcedureTable procedures, ProcedureSignature signature, Routine routine) {
        this.procedures = procedures;
        this.layouts = procedures.layouts();
        this.signature = signature;
        this.routine = routine;
        Set<BlockClass> sizes = procedures.reuse().matchedSizes(routine.body().nodes());
        signature.spares().forEach(shape -> sizes.add(BlockClass.of(layouts, shape)));
        this.ahead = new Lookahead(
                routine.body(),
                let -> sizes.stream()
                        .anyMatch(size -> procedures.reuse().spares(let.operation(), let.variable(), size) > 0),
                this::isRecursive,
                layouts);
        this.loans = new ItemLoans(procedures, routine, ahead);
    }

    private boolean isRecursive(Operation operation) {
        return operation instanceof Operation.Call call
                ? procedures.isRecursive(routine.name(), call.callee())
                : operation instanceof Operation.Convert
                        && (signature.role() == ProcedureSignature.Role.COPY
                                || signature.role() == ProcedureSignature.Role.CONVERSION);
    }

    OwnedProcedure procedure() {
        PathState path = new PathState(signature, layouts);
        path.limitBuilding(layout -> procedures.reuse().built().builds(routine.name(), layout));
        HeadBuilder head = new HeadBuilder(layouts, signature, path);
        List<Held.Present> arguments = new ArrayList<>();
        for (Variable parameter : routine.parameters()) {
            arguments.add(head.argument(parameter.name()));
            path.hold(parameter, arguments.get(arguments.size() - 1));
            path.count(parameter, 1);
        }
        signature.spares().forEach(shape -> path.spares().add(head.spare(shape)));
        resultLinks = head.resultLinks();
        Sequence body = branch(
                path, routine.parameters().stream().filter(Variable::isData).toList(), routine.body());
        // If the result's cell starts out pointing at the argument, an update in place writes no link that stays.
        Optional<Value> start = inPlace.flatMap(indices -> indices.stream().findFirst())
                .map(index -> arguments.get(index).word());
        return new OwnedProcedure(
                signature, head.withResult(resultLinks, start), Optional.of(body), Optional.of(routine));
    }

    /** Plans a branch, after letting go of those of the variables that it does not use. */
    private Sequence branch(PathState path, Iterable<Variable> referenced, Body body) {
        Transfers transfers = new Transfers(procedures, path);
        List<Variable> unused = new ArrayList<>();
        referenced.forEach(unused::add);
        unused.removeIf(
                variable -> body instanceof Body.Trap || ahead.live(body).contains(variable));
        List<Variable> counted =
                unused.stream().filter(transfers::isOpenedAndCounted).toList();
        unused.removeAll(counted);
        // Only the branch that is taken knows whether a counted block must be unshared, or can be left alone.
        List<Variable> postponed = new ArrayList<>(counted);
        postponed.removeIf(variable -> !branchesFirst(body) && !lendsFields(variable, body));
        path.expectBuilding(ahead.builds(body));
        unused.forEach(transfers::release);
        counted.stream().filter(variable -> !postponed.contains(variable)).forEach(transfers::release);
        Body rest = body;
        while (rest instanceof Body.Let let && !isTailCall(let)) {
            let(path, transfers, let);
            rest = let.rest();
            if (!ahead.awaitsRecursion(rest) && !branchesFirst(rest)) {
                path.expectBuilding(ahead.builds(rest));
                postponed.forEach(transfers::release);
                postponed.clear();
            }
        }
        List<Variable> kept = new ArrayList<>(postponed);
        kept.addAll(rest instanceof Body.If || rest instanceof Body.Match ? ahead.live(rest) : List.of());
        return path.end(exit(path, transfers, rest, kept));
    }

    /**
     * Whether a counted value stays whole while the recursion reads its fields. Handing them over instead would count
     * at every block below, whenever it has another owner, as the code that an interpreter runs has.
     */
    private boolean lendsFields(Variable variable, Body body) {
        return ahead.awaitsRecursion(body)
                && procedures.reuse().built().onlyReads(routine.name(), layouts.of(variable));
    }

    /** Whether a branch is reached before anything touches memory. */
    private static boolean branchesFirst(Body body) {
        Body rest = body;
        while (rest instanceof Body.Let let
                && !let.variable().isData()
                && Value.dataIn(let.operands()).isEmpty()) {
            rest = let.rest();
        }
        return rest instanceof Body.If || rest instanceof Body.Match;
    }

    /** A foreign function's result is a root, so under other links there is still work to do. */
    private boolean isTailCall(Body.Let let) {
        if (loans.isRead(let)) {
            return false;
        }
        boolean calls = let.operation() instanceof Operation.Convert
                || let.operation() instanceof Operation.Call call
                        && (resultLinks.isEmpty() || !procedures.isForeign(call));
        return calls && let.isReturned() && !signature.forms().result().width().isNarrow();
    }

    /** Hands the references of operands that are not used again to the operation, and gives it further ones. */
    private void retain(PathState path, Body.Let let) {
        List<Variable> operands = Value.dataIn(let.operands());
        observe(path, let);
        path.expectBuilding(ahead.builds(let));
        operands.forEach(operand -> path.count(operand, 1));
        operands.stream()
                .distinct()
                .filter(operand -> !ahead.live(let.rest()).contains(operand))
                .forEach(last -> path.count(last, -1));
    }

    /** Tells the editor in which layout and mode the node has each of its data operands. */
    private void observe(PathState path, Body node) {
        for (Value operand : node.operands()) {
            if (signature.role() == ProcedureSignature.Role.ROUTINE
                    && operand instanceof Value.Use use
                    && use.variable().form() instanceof Form.Laid laid) {
                Held held = path.held(use.variable());
                Form.Mode mode = held instanceof Held.Word
                        ? Form.Mode.UNSTATED
                        : held instanceof Held.Borrowed ? Form.Mode.READONLY : Form.Mode.MUTABLE;
                procedures.record(new Translation.Usage(use.position(), laid.with(mode)));
            }
        }
    }

    private void let(PathState path, Transfers transfers, Body.Let let) {
        Variable variable = let.variable();
        retain(path, let);
        path.count(variable, 1);
        if (let.operation() instanceof Operation.Construct construct) {
            construct(path, transfers, let, construct);
            return;
        }
        Value.Use name = path.name(variable);
        Ghost ghost = new Ghost.Of(name);
        if (let.operation() instanceof Operation.Compute compute) {
            path.add(new Step.Compute(name, path.scalar(compute.value())));
            path.hold(variable, new Held.Word(name, ghost));
            return;
        }
        if (let.operation() instanceof Operation.Convert copy
                && copy.source().variable().form().equals(variable.form())) {
            ghost = path.ghost(copy.source());
        }
        if (ahead.isHole(variable) && let.operands().stream().allMatch(path::isUnshared)) {
            pendingCalls++;
            path.hold(variable, new Held.Pending(ghost, let.operation(), pendingCalls));
            return;
        }
        boolean hasMemory = layouts.hasMemory(variable);
        List<Value> links = hasMemory ? LayoutTable.nullLinks(layouts.of(variable)) : List.of();
        Optional<Variable> lender = Value.dataIn(let.operands()).stream()
                .filter(array -> loans.isRead(let))
                .findFirst();
        lender.ifPresent(array -> path.count(array, 1));
        boolean keepSpares = ahead.builds(let.rest()) || path.hasPlansBeside(let.operands());
        new Invocation(procedures, path, transfers, let.operation(), variable)
                .perform(
                        ghost,
                        links,
                        new Target.Fresh(name),
                        isRecursive(let.operation()) ? Site.INNER : Site.OUTSIDE,
                        keepSpares);
        path.hold(variable, hasMemory ? new Held.Owned(name, ghost, links) : new Held.Word(name, ghost));
        lender.ifPresent(array -> lendItem(path, transfers, let, array));
    }

    /** Treats an item that has been read as a part of its array. Its last use drops it. */
    private void lendItem(PathState path, Transfers transfers, Body.Let read, Variable array) {
        Variable item = read.variable();
        Held.Owned held = (Held.Owned) path.held(item);
        Variable owner = item.fresh();
        path.hold(owner, held);
        path.count(owner, 1);
        path.hold(item, new Held.Borrowed(held.word(), held.ghost(), List.of(owner, array)));
        if (!loans.lasts(read, array, path)) {
            Value.Use use = new Value.Use(item, ((Operation.Call) read.operation()).position());
            Operand copy = transfers.take(use, held.links(), "its reader");
            path.hold(item, new Held.Owned(copy.word(), copy.ghost(), held.links()));
            path.count(item, 1);
        }
    }

    private void construct(PathState path, Transfers transfers, Body.Let let, Operation.Construct construct) {
        Variable variable = let.variable();
        Constructor constructor = construct.constructor();
        if (layouts.of(variable).variant(constructor) instanceof Variant.Immediate word) {
            path.hold(variable, new Held.Word(new Value.Int(word.word()), new Ghost.Constant(constructor)));
            return;
        }
        Value.Use name = let.isReturned() ? path.result() : path.name(variable);
        path.add(new Step.Describe(
                name,
                constructor,
                construct.operands().stream().map(path::ghost).toList()));
        path.hold(variable, new Held.Planned(name, construct));
        if (!ahead.isUsedOnce(variable) && !waitsForItsBranch(path, let)) {
            transfers.build(new Value.Use(variable, construct.position()));
        }
        if (!ahead.live(let.rest()).contains(variable)) {
            transfers.release(variable);
        }
    }

    /** Built now, it would copy a field that another branch wants. Only a flat one waits, which keeps the output linear. */
    private boolean waitsForItsBranch(PathState path, Body.Let construction) {
        List<Variable> fields = Value.dataIn(construction.operands());
        return ahead.isUsedOnceOnEachPath(construction.variable())
                && fields.stream().anyMatch(ahead.live(construction.rest())::contains)
                && fields.stream().noneMatch(field -> path.held(field) instanceof Held.Planned);
    }

    private Exit exit(PathState path, Transfers transfers, Body end, List<Variable> kept) {
        return end.match(
                call -> tailCall(path, transfers, call),
                test -> new Exit.If(
                        path.scalar(test.condition()),
                        branch(new PathState(path), kept, test.yes()),
                        branch(new PathState(path), kept, test.no())),
                match -> match(path, match, kept),
                result -> deliverResult(path, transfers, result),
                trap -> new Exit.Trap(
                        trap.cause(), trap.position(), trap.culprit().map(path::scalar)));
    }

    private Exit tailCall(PathState path, Transfers transfers, Body.Let call) {
        retain(path, call);
        new Invocation(procedures, path, transfers, call.operation(), call.variable())
                .perform(
                        new Ghost.Of(path.result()),
                        resultLinks,
                        Target.RESULT,
                        isRecursive(call.operation()) ? Site.LAST : Site.OUTSIDE,
                        false);
        path.freeSpares();
        return new Exit.Return();
    }

    private Exit deliverResult(PathState path, Transfers transfers, Body.Return result) {
        Value value = result.value();
        observe(path, result);
        if (!path.ghost(value).equals(new Ghost.Of(path.result()))) {
            path.add(new Step.Yield(path.ghost(value)));
        }
        if (value instanceof Value.Use use && value.isData()) {
            if (!path.hasPlansBeside(List.of())) {
                path.freeSpares();
            }
            transfers.deliver(use, resultLinks, Target.RESULT, Optional.empty(), "the result");
            List<Transfers.Hole> holes = transfers.holes();
            holes.forEach(
                    hole -> fill(path, transfers, hole, hole == holes.get(holes.size() - 1) ? Site.LAST : Site.INNER));
            path.freeSpares();
        } else {
            path.freeSpares();
            path.fit(
                    path.scalar(value),
                    NarrowPlace.ofResult(
                            signature.name(), signature.forms().result().width()),
                    value instanceof Value.Use use
                            ? use.position()
                            : signature.origin().position());
            path.store(Target.RESULT, Operand.plain(path.scalar(value)));
        }
        return new Exit.Return();
    }

    private void fill(PathState path, Transfers transfers, Transfers.Hole hole, Site site) {
        boolean keepSpares = path.hasPlansBeside(hole.pending().contents());
        Invocation call =
                new Invocation(procedures, path, transfers, hole.pending().call(), hole.variable());
        ProcedureSignature callee = call.perform(hole.pending().ghost(), hole.links(), hole.cell(), site, keepSpares);
        Set<Integer> held = new TreeSet<>();
        List<Form> forms = callee.forms().parameters();
        for (int i = 0; callee == signature && i < forms.size(); i++) {
            if (hole.content().equals(Optional.of(call.operands().get(i).word()))
                    && ProcedureSignature.consumes(forms.get(i))
                    && ((Form.Laid) forms.get(i))
                            .layout()
                            .equals(hole.variable().layout())) {
                held.add(i);
            }
        }
        inPlace.ifPresent(held::retainAll);
        inPlace = Optional.of(held);
    }

    private Exit match(PathState before, Body.Match match, List<Variable> kept) {
        observe(before, match);
        Held.Present whole = (Held.Present) before.held(match.subject().variable());
        List<Exit.Arm> arms = new ArrayList<>();
        for (Body.Arm arm : match.arms()) {
            PathState path = new PathState(before);
            List<Value.Use> fields = open(path, match.subject(), arm);
            List<Variable> referenced = new ArrayList<>(
                    arm.fields().stream().filter(Variable::isData).toList());
            referenced.addAll(kept);
            arms.add(new Exit.Arm(arm.constructor(), fields, branch(path, referenced, arm.body())));
        }
        return new Exit.Match(
                layouts.of(match.subject().variable()),
                whole.as(whole instanceof Held.Owned ? Operand.Transfer.MOVE : Operand.Transfer.BORROW),
                arms,
                match.otherwise().map(otherwise -> branch(new PathState(before), kept, otherwise)));
    }

    /** Names the fields of an arm. Each has a reference from the code, and one from its block if that is owned. */
    private List<Value.Use> open(PathState path, Value.Use subject, Body.Arm arm) {
        Layout layout = layouts.of(subject.variable());
        Held whole = path.held(subject.variable());
        if (layout.variant(arm.constructor()) instanceof Variant.Immediate word) {
            path.hold(
                    subject.variable(),
                    new Held.Word(new Value.Int(word.word()), whole.ghost(), whole instanceof Held.Borrowed));
            whole.lenders().forEach(new Transfers(procedures, path)::release);
            return List.of();
        }
        Variant.Block block = (Variant.Block) layout.variant(arm.constructor());
        List<Value.Use> names = arm.fields().stream().map(path::name).toList();
        for (int i = 0; i < names.size(); i++) {

            path.hold(
                    arm.fields().get(i),
                    Held.field(layouts, layout, block.fields().get(i), whole, names.get(i)));
            path.count(arm.fields().get(i), whole instanceof Held.Owned ? 2 : 1);
            path.held(arm.fields().get(i)).lenders().forEach(lender -> path.count(lender, 1));
        }
        if (whole instanceof Held.Owned owned) {
            List<Value> fields = Value.uses(arm.fields(), subject.position());
            path.hold(subject.variable(), new Held.Opened(owned.word(), owned.ghost(), owned.links(), block, fields));
        }
        return names;
    }
}
