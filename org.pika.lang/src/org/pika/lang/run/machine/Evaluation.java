package org.pika.lang.run.machine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Family;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.LayoutFamily;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.lang.run.machine.MachineException.Reason;
import org.pika.synth.ssl.Operator;

/**
 * One run of the machine. Its state is an expression in a store, or a value, and the frames that wait for values.
 * Each method makes one transition and returns to {@link #run}, so the JVM's stack stays flat. A tail call adds no
 * frame.
 */
final class Evaluation {
    private static final int POLL_INTERVAL = 4096;
    private static final int QUOTED_LENGTH = 100;

    private interface Frame {
        void resume(MachineValue value);
    }

    /** Waits to put a value in a form, which may be a part of a function's signature. */
    private record Conform(Evaluation evaluation, Form form, Optional<String> function, Position position)
            implements Frame {
        @Override
        public void resume(MachineValue value) {
            evaluation.give(evaluation.conformed(value, this));
        }
    }

    private final Machine machine;
    private final EvaluationLimits limits;
    private final FormFitter forms;
    private final Consumer<Constructor> observer;
    private final Set<Family> counted = new HashSet<>();
    private final Deque<Frame> frames = new ArrayDeque<>();

    /** For each frame, what {@link #caller} was when it began to wait. */
    private final Deque<Position> callers = new ArrayDeque<>();

    /** The user's call that is under way, which a stop in the library names. */
    private Position caller;

    private Expr control;
    private Environment store;
    private MachineValue result;
    private Position position;
    private long steps;
    private long constructed;

    Evaluation(Machine machine, Position start, Consumer<Constructor> observer) {
        this.observer = observer;
        this.machine = machine;
        this.limits = machine.limits();
        this.forms = new FormFitter(new MachineLayouts(machine.program()), this::countBlock);
        this.position = start;
        this.caller = start;
        machine.program().families().values().stream()
                .filter(family -> family.isImplicit() || family.cells() == LayoutFamily.Chosen.SHARED)
                .forEach(family -> counted.add(family.type()));
    }

    MachineValue run(Expr function, List<MachineValue> arguments) {
        try {
            return finish(function, arguments);
        } catch (MachineException stop) {
            throw stop.position().isInLibrary() ? new MachineException(stop.reason(), caller, stop.getMessage()) : stop;
        }
    }

    private MachineValue finish(Expr function, List<MachineValue> arguments) {
        evaluate(function, Environment.EMPTY, callee -> apply(callee, arguments));
        while (control != null || !frames.isEmpty()) {
            count();
            if (control == null) {
                caller = callers.pop();
                frames.pop().resume(result);
            } else {
                step(control, store);
            }
        }
        return unfolded(result);
    }

    private void count() {
        if (++steps > limits.steps()) {
            throw stop(Reason.OUT_OF_STEPS, "stopped after " + grouped(limits.steps()) + " steps");
        }
        if (steps % POLL_INTERVAL == 0 && limits.cancelled().getAsBoolean()) {
            throw stop(Reason.CANCELLED, "stopped on request");
        }
    }

    private void countBlock(long placed) {
        count();
        requireSpace(placed);
    }

    /** A value that leaves the machine is read as a tree, whatever it shares. */
    private MachineValue unfolded(MachineValue value) {
        requireSpace(value instanceof MachineValue.Data data ? data.size() : 0);
        return value;
    }

    private void requireSpace(long constructors) {
        if (constructors > limits.space()) {
            throw stop(
                    Reason.OUT_OF_MEMORY,
                    "out of memory: a value has over " + grouped(limits.space()) + " constructors");
        }
    }

    private void callAt(Position call) {
        position = call;
        caller = call.isInLibrary() ? caller : call;
    }

    private void give(MachineValue value) {
        control = null;
        result = value;
    }

    private void evaluate(Expr expression, Environment scope) {
        control = expression;
        store = scope;
    }

    private void evaluate(Expr expression, Environment scope, Frame then) {
        await(then);
        evaluate(expression, scope);
    }

    private void await(Frame frame) {
        if (frames.size() >= limits.space()) {
            throw stop(Reason.OUT_OF_MEMORY, "out of memory: recursion is over " + grouped(limits.space()) + " deep");
        }
        frames.push(frame);
        callers.push(caller);
    }

    private void step(Expr expression, Environment scope) {
        if (expression instanceof Expr.Local local) {
            give(scope.get(local.name()));
        } else if (expression instanceof Expr.IntValue literal) {
            give(new MachineValue.Int(literal.value()));
        } else if (expression instanceof Expr.BoolValue literal) {
            give(new MachineValue.Bool(literal.value()));
        } else if (expression instanceof Expr.Global global) {
            callAt(global.position());
            enter(machine.program().functions().get(global.name()));
        } else if (expression instanceof Expr.Construct construct) {
            Constructor constructor = construct.constructor();
            offer(new MachineClosure(constructor.fields().size(), (run, fields) -> run.construct(constructor, fields)));
        } else if (expression instanceof Expr.Trap trap) {
            throw new MachineException(Reason.TRAP, trap.position(), trap.cause());
        } else if (expression instanceof Expr.Lambda lambda) {
            give(closure(lambda, scope));
        } else {
            stepCompound(expression, scope);
        }
    }

    private void stepCompound(Expr expression, Environment scope) {
        if (expression instanceof Expr.Apply call) {
            evaluate(call.function(), scope, callee -> collect(call, scope, callee, new ArrayList<>(2)));
        } else if (expression instanceof Expr.Binary binary) {
            evaluate(binary.left(), scope, left -> operate(binary, scope, left));
        } else if (expression instanceof Expr.If choice) {
            evaluate(choice.condition(), scope, test -> evaluate(isTrue(test) ? choice.yes() : choice.no(), scope));
        } else if (expression instanceof Expr.Let let) {
            evaluate(let.value(), scope, value -> evaluate(let.body(), scope.with(let.name(), value)));
        } else if (expression instanceof Expr.Case choice) {
            evaluate(choice.subject(), scope, subject -> chooseArm(choice, 0, scope, subject));
        } else if (expression instanceof Expr.OnArray call) {
            collect(call, scope, new ArrayList<>(call.operands().size()));
        } else if (expression instanceof Expr.Unary unary) {
            evaluate(
                    unary.operand(),
                    scope,
                    operand -> give(Arithmetic.apply(unary.operator().row(), operand)));
        } else {
            Expr.Lower lower = (Expr.Lower) expression;
            awaitForm(lower.form(), Optional.empty(), lower.position());
            evaluate(lower.value(), scope);
        }
    }

    private void operate(Expr.Binary binary, Environment scope, MachineValue left) {
        Operator operator = binary.operator();
        if (!operator.isConnective()) {
            evaluate(binary.right(), scope, right -> give(Arithmetic.apply(binary, left, right)));
        } else if (isTrue(left) == (operator == Operator.OR)) {
            give(left);
        } else {
            evaluate(binary.right(), scope);
        }
    }

    private void chooseArm(Expr.Case choice, int first, Environment scope, MachineValue subject) {
        for (int i = first; i < choice.arms().size(); i++) {
            Expr.Arm arm = choice.arms().get(i);
            Environment bound = scope.match(arm.pattern(), subject, observer);
            if (bound != Environment.MISMATCH) {
                int next = i + 1;
                tryGuards(arm.bodies(), 0, bound, () -> chooseArm(choice, next, scope, subject));
                return;
            }
        }
        String message = "no case matches `" + MachineValues.show(subject, QUOTED_LENGTH) + "`";
        throw new MachineException(Reason.NO_MATCH, choice.position(), message);
    }

    private void construct(Constructor constructor, List<MachineValue> fields) {
        for (int i = 0; i < constructor.widths().size(); i++) {
            MachineException.unlessMisfit(fields.get(i), NarrowPlace.ofField(i, constructor), position);
        }
        MachineValue.Data value = MachineValue.of(constructor, fields);
        observer.accept(constructor);
        constructed++;
        // However often a counted value has a part, that part was built once.
        requireSpace(
                counted.contains(constructor.type().family()) ? Math.min(value.size(), constructed) : value.size());
        give(value);
    }

    private void collect(Expr.Apply call, Environment scope, MachineValue callee, List<MachineValue> arguments) {
        if (arguments.size() == call.arguments().size()) {
            callAt(call.position());
            apply(callee, arguments);
        } else {
            evaluate(call.arguments().get(arguments.size()), scope, argument -> {
                arguments.add(argument);
                collect(call, scope, callee, arguments);
            });
        }
    }

    private void collect(Expr.OnArray call, Environment scope, List<MachineValue> operands) {
        if (operands.size() == call.operands().size()) {
            position = call.position();
            give(new ArrayMeaning((item, slot) -> forms.fit(item, slot, position), this::requireSpace)
                    .apply(call, operands));
        } else {
            evaluate(call.operands().get(operands.size()), scope, operand -> {
                operands.add(operand);
                collect(call, scope, operands);
            });
        }
    }

    /** What takes no arguments is called by naming it. */
    private void offer(MachineClosure closure) {
        if (closure.arity() == 0) {
            closure.body().accept(this, List.of());
        } else {
            give(closure);
        }
    }

    private void apply(MachineValue callee, List<MachineValue> arguments) {
        if (arguments.isEmpty()) {
            give(callee);
            return;
        }
        MachineClosure closure = callee instanceof MachineValue.Callback callback
                ? new MachineClosure(
                        callback.arity(), (run, all) -> run.give(callback.body().apply(all)))
                : (MachineClosure) callee;
        List<MachineValue> all = closure.given().isEmpty() ? arguments : joined(closure.given(), arguments);
        int arity = closure.arity();
        if (all.size() < arity) {
            give(new MachineClosure(arity, all, closure.body()));
        } else if (all.size() == arity) {
            closure.body().accept(this, all);
        } else {
            await(function -> apply(function, all.subList(arity, all.size())));
            closure.body().accept(this, all.subList(0, arity));
        }
    }

    private static MachineClosure closure(Expr.Lambda lambda, Environment captured) {
        return new MachineClosure(
                lambda.parameters().size(), (run, arguments) -> run.enter(lambda, captured, arguments));
    }

    private void enter(Expr.Lambda lambda, Environment captured, List<MachineValue> arguments) {
        Environment scope = lambda.name()
                .map(name -> captured.with(name, closure(lambda, captured)))
                .orElse(captured);
        for (int i = 0; i < arguments.size(); i++) {
            scope = scope.with(lambda.parameters().get(i), arguments.get(i));
        }
        evaluate(lambda.body(), scope);
    }

    private void enter(Function function) {
        awaitForm(
                FormFitter.formOf(function.parameters(), function.result()),
                Optional.of(function.generic().name()),
                function.position());
        if (function.isForeign()) {
            offer(new MachineClosure(
                    function.parameters().size(), (run, arguments) -> run.callForeign(function, arguments)));
        } else {
            int arity = function.equations().get(0).patterns().size();
            offer(new MachineClosure(arity, (run, arguments) -> run.tryEquations(function, 0, arguments)));
        }
    }

    private void callForeign(Function function, List<MachineValue> arguments) {
        String message = "`" + function.name() + "` is supplied in C, which the abstract machine cannot call";
        arguments.forEach(this::unfolded);
        give(machine.standIns().call(function, arguments).orElseThrow(() -> stop(Reason.FOREIGN_CALL, message)));
    }

    private void tryEquations(Function function, int first, List<MachineValue> arguments) {
        for (int i = first; i < function.equations().size(); i++) {
            Function.Equation equation = function.equations().get(i);
            Environment scope = Environment.EMPTY.match(equation.patterns(), arguments, observer);
            if (scope != Environment.MISMATCH) {
                int next = i + 1;
                tryGuards(equation.bodies(), 0, scope, () -> tryEquations(function, next, arguments));
                return;
            }
        }
        String call = MachineValues.showCall(function.name(), arguments, QUOTED_LENGTH);
        throw new MachineException(Reason.NO_MATCH, function.position(), "no equation matches `" + call + "`");
    }

    private void tryGuards(List<Function.Guarded> bodies, int index, Environment scope, Runnable otherwise) {
        if (index == bodies.size()) {
            otherwise.run();
            return;
        }
        if (bodies.get(index).alwaysApplies()) {
            evaluate(bodies.get(index).body(), scope);
            return;
        }
        evaluate(bodies.get(index).guard(), scope, holds -> {
            if (isTrue(holds)) {
                evaluate(bodies.get(index).body(), scope);
            } else {
                tryGuards(bodies, index + 1, scope, otherwise);
            }
        });
    }

    /** Only the outermost of two layouts in a row shows, so a tail call under {@code instantiate} stays one. */
    private void awaitForm(Form form, Optional<String> function, Position stated) {
        boolean isCovered = frames.peek() instanceof Conform outer
                && (form instanceof Form.Laid || !(form instanceof Form.Arrow) && form.equals(outer.form));
        if (FormFitter.statesLayout(form) && !isCovered) {
            await(new Conform(this, form, function, stated));
        }
    }

    private MachineValue conformed(MachineValue value, Conform wanted) {
        if (wanted.form instanceof Form.Arrow) {
            return new MachineClosure(1, (run, first) -> run.instantiate(value, wanted, first.get(0)));
        }
        return forms.fit(
                value,
                wanted.form,
                width -> wanted.function.map(name -> NarrowPlace.ofResult(name, width)),
                wanted.position);
    }

    /** The rule AM-Instantiate, an argument at a time. */
    private void instantiate(MachineValue function, Conform wanted, MachineValue argument) {
        Form.Arrow form = (Form.Arrow) wanted.form;
        List<Form> parameters = form.parameters();
        MachineValue passed = forms.fit(
                argument,
                parameters.get(0),
                width -> wanted.function.map(name -> NarrowPlace.ofParameter(name, width)),
                position);
        awaitForm(
                FormFitter.formOf(parameters.subList(1, parameters.size()), form.result()),
                wanted.function,
                wanted.position);
        await(callee -> apply(callee, List.of(passed)));
        give(function);
    }

    private static boolean isTrue(MachineValue value) {
        return ((MachineValue.Bool) value).value();
    }

    private static List<MachineValue> joined(List<MachineValue> first, List<MachineValue> second) {
        List<MachineValue> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }

    private static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    private MachineException stop(Reason reason, String message) {
        return new MachineException(reason, position, message);
    }
}
