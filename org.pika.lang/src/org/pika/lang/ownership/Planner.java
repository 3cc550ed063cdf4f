package org.pika.lang.ownership;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.flat.Body;
import org.pika.lang.flat.Operation;
import org.pika.lang.flat.Routine;
import org.pika.lang.flat.Value;
import org.pika.lang.flat.Variable;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Writes the function predicate of one routine at one choice of modes. Each recursive call under the result's
 * constructors is given a hole to fill, which makes the last one a tail call, after Leijen and Lorenzen,
 * <i>Tail Recursion Modulo Context</i> (POPL 2023).
 */
final class Planner {
    private static final Term OUT = new Term.Var(ContractBuilder.OUT);

    private final Procedures procedures;
    private final Layouts layouts;
    private final Signature signature;
    private final Routine routine;
    private final Lookahead ahead;
    private List<Term> resultLinks;
    private int pendingCalls;
    /** The arguments that each hole so far has held already, when it was passed on with them. */
    private Optional<Set<Integer>> inPlace = Optional.empty();

    Planner(Procedures procedures, Signature signature, Routine routine) {
        this.procedures = procedures;
        this.layouts = procedures.layouts();
        this.signature = signature;
        this.routine = routine;
        Set<Integer> sizes = procedures.appetites().matchedSizes(routine.body().nodes());
        signature
                .spares()
                .forEach(shape -> sizes.add(layouts.named(shape.layout()).size()));
        this.ahead = new Lookahead(
                routine.body(),
                let -> sizes.stream()
                        .anyMatch(size -> procedures.appetites().spares(let.operation(), let.variable(), size) > 0),
                this::isRecursive);
    }

    private boolean isRecursive(Operation operation) {
        return operation instanceof Operation.Call call
                ? procedures.isRecursive(routine.name(), call.callee())
                : operation instanceof Operation.Convert
                        && (signature.role() == Signature.Role.COPY || signature.role() == Signature.Role.CONVERSION);
    }

    Procedure procedure() {
        PathState path = new PathState(new LocalNames());
        ContractBuilder contract = new ContractBuilder(layouts, signature, path.names());
        List<Held> arguments = new ArrayList<>();
        for (Variable parameter : routine.parameters()) {
            arguments.add(contract.argument(
                    parameter.name(), signature.forms().parameters().get(arguments.size())));
            path.hold(parameter, arguments.get(arguments.size() - 1));
            path.count(parameter, 1);
        }
        for (Shape shape : signature.spares()) {
            path.spares()
                    .add(new Spare(
                            contract.spare(shape),
                            shape,
                            layouts.named(shape.layout()).size(),
                            Map.of()));
        }
        resultLinks = contract.result();
        Assertion body = branch(
                path, routine.parameters().stream().filter(Variable::isData).toList(), routine.body());
        // If the result's cell starts out pointing at the argument, an update in place writes no link that stays.
        contract.resultCell(inPlace.flatMap(indices -> indices.stream().findFirst())
                .map(index -> ((Held.Present) arguments.get(index)).word())
                .orElse(Term.ANY));
        boolean onlyBranches = body.heap().isEmpty()
                && body.pure().size() == 1
                && !body.branches().isEmpty();
        List<Clause> clauses = onlyBranches ? body.branches() : List.of(new Clause(Term.TRUE, body));
        return new Procedure(
                signature, contract.specification(), Optional.of(contract.predicate(clauses)), Optional.of(routine));
    }

    /** Plans a branch, after letting go of those of the variables that it does not use. */
    private Assertion branch(PathState path, Iterable<Variable> referenced, Body body) {
        Memory memory = new Memory(procedures, signature, path);
        if (!(body instanceof Body.Trap)) {
            for (Variable variable : referenced) {
                if (!ahead.live(body).contains(variable)) {
                    memory.release(variable);
                }
            }
        }
        Body rest = body;
        while (rest instanceof Body.Let let && !isTailCall(let)) {
            let(path, memory, let);
            rest = let.rest();
        }
        end(path, memory, rest);
        return path.branch();
    }

    /** A foreign function's result is a root, so under other links there is still work to do. */
    private boolean isTailCall(Body.Let let) {
        boolean calls = let.operation() instanceof Operation.Convert
                || let.operation() instanceof Operation.Call call
                        && (resultLinks.isEmpty() || !procedures.isForeign(call));
        return calls && isReturned(let);
    }

    private static boolean isReturned(Body.Let let) {
        return let.rest() instanceof Body.Return result
                && result.value() instanceof Value.Use use
                && use.variable() == let.variable();
    }

    /** Hands the references of operands that are not used again to the operation, and gives it further ones. */
    private void retain(PathState path, Body.Let let) {
        List<Variable> operands = Value.dataIn(let.operands());
        observe(path, let);
        operands.forEach(operand -> path.count(operand, 1));
        operands.stream()
                .distinct()
                .filter(operand -> !ahead.live(let.rest()).contains(operand))
                .forEach(last -> path.count(last, -1));
    }

    private void observe(PathState path, Body node) {
        for (Value operand : node.operands()) {
            if (operand instanceof Value.Use use) {
                procedures.journal().usage(signature, use, path.held(use.variable()));
            }
        }
    }

    private void let(PathState path, Memory memory, Body.Let let) {
        Variable variable = let.variable();
        retain(path, let);
        path.count(variable, 1);
        if (let.operation() instanceof Operation.Construct construct) {
            construct(path, memory, let, construct);
            return;
        }
        String name = path.names().claim(variable.name());
        Term word = new Term.Var(name);
        if (let.operation() instanceof Operation.Compute compute) {
            path.state(Term.equal(word, path.term(compute.value())));
            path.hold(variable, new Held.Word(word, word));
            return;
        }
        Term value = variable.isData() ? Layouts.valueAt(name) : word;
        if (let.operation() instanceof Operation.Convert copy
                && copy.source().variable().form().equals(variable.form())) {
            value = path.term(copy.source());
        }
        boolean hasMemory = layouts.hasMemory(variable);
        if (ahead.isHole(variable) && let.operands().stream().allMatch(path::isUnshared)) {
            pendingCalls++;
            path.hold(variable, new Held.Pending(value, let.operation(), pendingCalls));
            return;
        }
        List<Term> links = hasMemory ? Layouts.nullLinks(layouts.of(variable)) : List.of();
        boolean keepSpares = ahead.builds(let.rest()) || path.hasPlansBeside(let.operands());
        new Invocation(procedures, path, memory, let.operation(), variable)
                .perform(value, links, () -> path.temp(name), isRecursive(let.operation()), keepSpares);
        path.hold(variable, hasMemory ? new Held.Owned(word, value, links) : new Held.Word(word, value));
    }

    private void construct(PathState path, Memory memory, Body.Let let, Operation.Construct construct) {
        Variable variable = let.variable();
        Term built = new Term.Construct(
                construct.constructor().name(),
                construct.operands().stream().map(path::term).toList());
        if (layouts.of(variable).of(construct.constructor()) instanceof Layout.Word word) {
            path.hold(variable, new Held.Word(new Term.Int(word.value()), built));
            return;
        }
        Term value = Layouts.valueAt(
                isReturned(let) ? ContractBuilder.RESULT : path.names().claim(variable.name()));
        if (signature.role() != Signature.Role.COPY) {
            path.state(Term.equal(value, built));
        }
        path.hold(variable, new Held.Planned(value, construct));
        if (!ahead.isUsedOnce(variable)) {
            memory.build(new Value.Use(variable, construct.position()));
        }
    }

    private void end(PathState path, Memory memory, Body end) {
        if (end instanceof Body.Let call) {
            retain(path, call);
            Term result = call.variable().isData()
                    ? Layouts.valueAt(ContractBuilder.RESULT)
                    : new Term.Var(ContractBuilder.RESULT);
            new Invocation(procedures, path, memory, call.operation(), call.variable())
                    .perform(result, resultLinks, () -> OUT, isRecursive(call.operation()), false);
            path.freeSpares();
        } else if (end instanceof Body.Return result) {
            observe(path, end);
            deliverResult(path, memory, result.value());
        } else if (end instanceof Body.If test) {
            Term condition = path.term(test.condition());
            path.state(new Term.Cases(List.of(
                    new Clause(condition, branch(new PathState(path), ahead.live(end), test.yes())),
                    new Clause(Terms.negate(condition), branch(new PathState(path), ahead.live(end), test.no())))));
        } else if (end instanceof Body.Match match) {
            observe(path, end);
            path.state(new Term.Cases(match(path, match)));
        } else if (end instanceof Body.Trap trap) {
            path.state(new Term.Trap(trap.cause(), trap.position().fileAndLine()));
        }
    }

    private void deliverResult(PathState path, Memory memory, Value value) {
        Term result = value.isData() ? Layouts.valueAt(ContractBuilder.RESULT) : new Term.Var(ContractBuilder.RESULT);
        if (signature.role() != Signature.Role.COPY && !result.equals(path.term(value))) {
            path.state(Term.equal(result, path.term(value)));
        }
        if (value instanceof Value.Use use && value.isData()) {
            if (!path.hasPlansBeside(List.of())) {
                path.freeSpares();
            }
            memory.deliver(use, resultLinks, OUT, 0, Optional.empty(), "the result");
            memory.holes().forEach(hole -> fill(path, memory, hole));
            path.freeSpares();
        } else {
            path.freeSpares();
            path.write(OUT, 0, path.term(value));
        }
    }

    private void fill(PathState path, Memory memory, Memory.Hole hole) {
        Invocation call =
                new Invocation(procedures, path, memory, hole.pending().call(), hole.variable());
        boolean keepSpares = path.hasPlansBeside(hole.pending().contents());
        call.perform(hole.pending().value(), hole.links(), hole::address, true, keepSpares);
        Set<Integer> held = new TreeSet<>();
        List<Form> forms = call.callee().forms().parameters();
        for (int i = 0; call.callee() == signature && i < forms.size(); i++) {
            if (hole.content().equals(Optional.of(call.arguments().get(i)))
                    && Signature.consumes(forms.get(i))
                    && ((Form.Laid) forms.get(i))
                            .layout()
                            .equals(hole.variable().layout())) {
                held.add(i);
            }
        }
        inPlace.ifPresent(held::retainAll);
        inPlace = Optional.of(held);
    }

    private List<Clause> match(PathState before, Body.Match match) {
        Term value = before.term(match.subject());
        List<Clause> clauses = new ArrayList<>();
        List<Term> excluded = new ArrayList<>();
        for (Body.Arm arm : match.arms()) {
            PathState path = new PathState(before);
            open(path, match.subject(), arm);
            List<Term> fields =
                    arm.fields().stream().map(field -> path.held(field).value()).toList();
            List<Variable> referenced = new ArrayList<>(
                    arm.fields().stream().filter(Variable::isData).toList());
            referenced.addAll(ahead.live(match));
            Term pattern = new Term.Construct(arm.constructor().name(), fields);
            clauses.add(new Clause(Term.equal(value, pattern), branch(path, referenced, arm.body())));
            excluded.add(Term.not(new Term.Is(value, arm.constructor().name())));
        }
        match.otherwise()
                .ifPresent(otherwise -> clauses.add(new Clause(
                        excluded.stream()
                                .reduce((left, right) -> new Term.Binary(BinaryOp.AND, left, right))
                                .orElseThrow(),
                        branch(new PathState(before), ahead.live(match), otherwise))));
        return clauses;
    }

    /** Names the fields of an arm. Each has a reference from the code, and one from its block if that is owned. */
    private void open(PathState path, Value.Use subject, Body.Arm arm) {
        Layout layout = layouts.of(subject.variable());
        Held whole = path.held(subject.variable());
        if (layout.of(arm.constructor()) instanceof Layout.Word word) {
            path.hold(subject.variable(), new Held.Word(new Term.Int(word.value()), whole.value()));
            return;
        }
        Layout.Block block = (Layout.Block) layout.of(arm.constructor());
        List<Value> fields = new ArrayList<>();
        for (Variable field : arm.fields()) {
            path.hold(
                    field,
                    layouts.field(
                            layout,
                            block.fields().get(fields.size()),
                            whole,
                            path.names().claim(field.name())));
            path.count(field, whole instanceof Held.Owned ? 2 : 1);
            fields.add(new Value.Use(field, subject.position()));
        }
        if (whole instanceof Held.Owned owned) {
            path.hold(subject.variable(), new Held.Opened(owned.word(), owned.value(), owned.links(), block, fields));
        }
    }
}
