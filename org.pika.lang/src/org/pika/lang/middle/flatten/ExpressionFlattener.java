package org.pika.lang.middle.flatten;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.ssl.Operator;

/** Flattens the expressions of one function. A branch in the middle of an expression becomes a part. */
final class ExpressionFlattener {
    private final Program program;
    private final Parts parts;
    private final ConstructorChains chains = new ConstructorChains(this);
    private final ArrayCalls arrays;
    private final Map<String, Value> locals = new HashMap<>();

    ExpressionFlattener(Program program, Parts parts, ArrayCalls arrays) {
        this.program = program;
        this.parts = parts;
        this.arrays = arrays;
    }

    Parts parts() {
        return parts;
    }

    List<Constructor> constructors(Type.Data type) {
        return program.types().get(type.name()).constructors();
    }

    void bind(String local, Value value) {
        locals.put(local, value);
    }

    /** A body that returns the expression's value. */
    Body tail(Expr expr) {
        PendingSteps before = new PendingSteps();
        Expr last = expr;
        while (last instanceof Expr.Let let) {
            bind(let, before);
            last = let.body();
        }
        return before.then(ending(last, before));
    }

    private Body ending(Expr expr, PendingSteps before) {
        if (expr instanceof Expr.If test) {
            return new Body.If(value(test.condition(), "", before), tail(test.yes()), tail(test.no()));
        } else if (expr instanceof Expr.Binary binary && Branching.stopsEarly(binary)) {
            Value left = value(binary.left(), "", before);
            return binary.operator() == Operator.AND
                    ? new Body.If(left, tail(binary.right()), new Body.Return(new Value.Bool(false)))
                    : new Body.If(left, new Body.Return(new Value.Bool(true)), tail(binary.right()));
        } else if (expr instanceof Expr.Case choice) {
            List<Function.Equation> arms = choice.arms().stream()
                    .map(arm -> new Function.Equation(List.of(arm.pattern()), arm.bodies(), expr.position()))
                    .toList();
            MatchFlattener matching =
                    new MatchFlattener(this, List.of(atom(choice.subject(), "", before)), choice.type());
            return matching.compile(arms, new Body.Trap("no arm of the case matches", expr.position()));
        }
        return new Body.Return(value(expr, "", before));
    }

    private void bind(Expr.Let let, PendingSteps before) {
        bind(let.name(), atom(let.value(), NameHints.forLocal(let.name()), before));
    }

    private Value atom(Expr expr, String hint, PendingSteps before) {
        Value value = value(expr, hint, before);
        return value.isAtom() ? value : name(value, expr, hint, before);
    }

    private static Value name(Value value, Expr expr, String hint, PendingSteps before) {
        Variable variable = new Variable(hint.isEmpty() ? NameHints.forType(expr.type()) : hint, expr.type());
        return before.let(variable, new Operation.Compute(value), expr.position());
    }

    /** The operand for an expression, once {@code before} has run. The hint names its variable, if it needs one. */
    Value value(Expr expr, String hint, PendingSteps before) {
        Position position = expr.position();
        if (expr instanceof Expr.IntValue literal) {
            return new Value.Int(literal.value());
        } else if (expr instanceof Expr.BoolValue literal) {
            return new Value.Bool(literal.value());
        } else if (expr instanceof Expr.Local local) {
            return locals.get(local.name()).at(position);
        } else if (expr instanceof Expr.Let let) {
            bind(let, before);
            return value(let.body(), hint, before);
        } else if (expr instanceof Expr.Apply apply) {
            return chains.flatten(apply, before).orElseGet(() -> apply(apply, hint, before));
        } else if (expr instanceof Expr.OnArray call) {
            List<Value> operands = new ArrayList<>();
            call.operands().forEach(operand -> operands.add(atom(operand, "", before)));
            return arrays.call(call, operands, hint, before);
        } else if (expr instanceof Expr.Trap trap) {
            // What would use the value is dropped, so the variable needs no binding.
            before.add(rest -> new Body.Trap(trap.cause(), position));
            return new Value.Use(new Variable(NameHints.forType(expr.type()), expr.type()), position);
        } else if (expr instanceof Expr.Lower lower) {
            Value value = value(lower.value(), hint, before);
            return lower.form() instanceof Form.Narrow
                    ? before.let(
                            new Variable(NameHints.forType(expr.type()), lower.form()),
                            new Operation.Compute(value),
                            position)
                    : lowered(value, lower.form(), before);
        } else if (expr instanceof Expr.Unary unary) {
            return new Value.Unary(unary.operator(), operand(unary.operand(), before));
        } else if (expr instanceof Expr.Binary binary && !Branching.stopsEarly(binary)) {
            return arithmetic(binary, before);
        } else if (expr instanceof Expr.If test && !Branching.branches(test, program)) {
            Value condition = operand(test.condition(), before);
            return new Value.Select(condition, value(test.yes(), "", before), value(test.no(), "", before));
        } else if (expr instanceof Expr.Case choice && !Branching.branches(choice, program)) {
            destructure(choice.arms().get(0).pattern(), atom(choice.subject(), "", before), before);
            return value(choice.arms().get(0).bodies().get(0).body(), hint, before);
        }
        Variable result = new Variable(hint.isEmpty() ? NameHints.forType(expr.type()) : hint, expr.type());
        return before.let(result, parts.lift(tail(expr), expr.type(), position), position);
    }

    Value operand(Expr expr, PendingSteps before) {
        Value value = value(expr, "", before);
        return isDeeperThan(value, Branching.DEEPEST) ? name(value, expr, "", before) : value;
    }

    private static boolean isDeeperThan(Value value, int depth) {
        return depth == 0 || value.parts().stream().anyMatch(part -> isDeeperThan(part, depth - 1));
    }

    private Value arithmetic(Expr.Binary binary, PendingSteps before) {
        Value left = operand(binary.left(), before);
        if (!Branching.mayTrap(binary)) {
            return new Value.Binary(binary.operator(), left, operand(binary.right(), before));
        }
        Value divisor = atom(binary.right(), "divisor", before);
        Value isZero = new Value.Binary(Operator.EQUAL, divisor, new Value.Int(0));
        before.add(rest -> new Body.If(isZero, new Body.Trap("division by zero", binary.position()), rest));
        return new Value.Binary(binary.operator(), left, divisor);
    }

    private Value apply(Expr.Apply apply, String hint, PendingSteps before) {
        Expr.Lower callee = (Expr.Lower) apply.function();
        Form.Arrow stated = (Form.Arrow) callee.form();
        Position position = apply.position();
        List<Value> operands = new ArrayList<>();
        apply.arguments().forEach(argument -> operands.add(operand(argument, before)));
        if (callee.value() instanceof Expr.Construct construct) {
            Constructor constructor = construct.constructor();
            Variable built =
                    new Variable(hint.isEmpty() ? NameHints.lowerFirst(constructor.name()) : hint, apply.type());
            Value value = before.let(built, new Operation.Construct(constructor, operands, position), position);
            return lowered(value, stated.result(), before);
        }
        String name = ((Expr.Global) callee.value()).name();
        Variable result =
                new Variable(hint.isEmpty() ? NameHints.forCall(name, operands, apply.type()) : hint, apply.type());
        return before.let(result, new Operation.Call(name, operands, stated, position), position);
    }

    private static Value lowered(Value value, Form form, PendingSteps before) {
        return form.statesLayout() && value instanceof Value.Use use
                ? before.let(new Variable(use.variable().name(), form), new Operation.Convert(use), use.position())
                : value;
    }

    private void destructure(Pattern pattern, Value subject, PendingSteps before) {
        if (pattern instanceof Pattern.Bind bind) {
            bind(bind.name(), subject);
        } else if (pattern instanceof Pattern.Named named) {
            bind(named.name(), subject);
            destructure(named.pattern(), subject, before);
        } else if (pattern instanceof Pattern.Construct construct && subject instanceof Value.Use use) {
            List<Variable> fields = DecisionTreeBuilder.fieldsFor(construct.constructor(), List.of(construct));
            before.add(rest -> new Body.Match(
                    use, List.of(new Body.Arm(construct.constructor(), fields, rest)), Optional.empty()));
            for (int i = 0; i < fields.size(); i++) {
                destructure(construct.fields().get(i), new Value.Use(fields.get(i), use.position()), before);
            }
        }
    }
}
