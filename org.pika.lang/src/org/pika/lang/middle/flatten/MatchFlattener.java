package org.pika.lang.middle.flatten;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Function;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/** Turns equations into a body, in size linear in theirs. What many leaves would repeat becomes a part. */
final class MatchFlattener {
    private final ExpressionFlattener expressions;
    private final List<Value> subjects;
    private final Type result;
    private final Map<Expr, Shared> shared = new IdentityHashMap<>();

    /** The call of a part, and which pattern variable each of its stand-in arguments is. */
    private record Shared(Operation.Call call, Map<Variable, String> locals) {}

    MatchFlattener(ExpressionFlattener expressions, List<Value> subjects, Type result) {
        this.expressions = expressions;
        this.subjects = subjects;
        this.result = result;
    }

    Body compile(List<Function.Equation> equations, Body.Trap failure) {
        return compile(equations, () -> failure);
    }

    private Body compile(List<Function.Equation> equations, Supplier<Body> failure) {
        DecisionTreeBuilder decisions = new DecisionTreeBuilder(expressions);
        Optional<DecisionTree> decision = decisions.decide(subjects, equations);
        if (decision.isPresent()) {
            return body(decision.get(), decisions, failure);
        }
        List<Function.Equation> later = equations.subList(equations.size() / 2, equations.size());
        Operation.Call tryLater = expressions
                .parts()
                .lift(compile(later, failure), result, later.get(0).position());
        return compile(equations.subList(0, equations.size() / 2), () -> Body.tailCall(tryLater));
    }

    private Body body(DecisionTree decision, DecisionTreeBuilder decisions, Supplier<Body> failure) {
        if (decision instanceof DecisionTree.Test test) {
            return new Body.If(
                    test.condition(), body(test.yes(), decisions, failure), body(test.no(), decisions, failure));
        } else if (decision instanceof DecisionTree.Switch choice) {
            List<Body.Arm> arms = new ArrayList<>();
            for (DecisionTree.Case each : choice.cases()) {
                arms.add(new Body.Arm(each.constructor(), each.fields(), body(each.decision(), decisions, failure)));
            }
            return new Body.Match(
                    choice.subject(), arms, choice.otherwise().map(rest -> body(rest, decisions, failure)));
        } else if (decision instanceof DecisionTree.Leaf leaf) {
            return guards(
                    leaf, decisions.occurrences(leaf.equation()) > 1, () -> body(leaf.otherwise(), decisions, failure));
        }
        return failure.get();
    }

    private Body guards(DecisionTree.Leaf leaf, boolean repeated, Supplier<Body> otherwise) {
        PendingSteps before = new PendingSteps();
        leaf.bindings().forEach(expressions::bind);
        for (Function.Guarded guarded : leaf.equation().bodies()) {
            Expr guard = guarded.guard();
            Value condition = repeated && !Branching.isRepeatable(guard)
                    ? before.let(
                            new Variable(Branching.SHARED_GUARD, guard.type()), share(guard, leaf), guard.position())
                    : expressions.value(guard, "", before);
            Body body = repeated && !Branching.isRepeatable(guarded.body())
                    ? Body.tailCall(share(guarded.body(), leaf))
                    : expressions.tail(guarded.body());
            if (guarded.alwaysApplies()) {
                return before.then(body);
            }
            before.add(rest -> new Body.If(condition, body, rest));
        }
        return before.then(otherwise.get());
    }

    private Operation.Call share(Expr expr, DecisionTree.Leaf leaf) {
        if (!shared.containsKey(expr)) {
            Map<Variable, String> locals = new HashMap<>();
            leaf.bindings().forEach((local, value) -> {
                if (value instanceof Value.Use use) {
                    Variable standIn = use.variable().fresh();
                    locals.put(standIn, local);
                    expressions.bind(local, new Value.Use(standIn, use.position()));
                }
            });
            shared.put(
                    expr,
                    new Shared(expressions.parts().lift(expressions.tail(expr), expr.type(), expr.position()), locals));
            leaf.bindings().forEach(expressions::bind);
        }
        Shared part = shared.get(expr);
        List<Value> arguments = new ArrayList<>();
        for (Value operand : part.call.operands()) {
            Value.Use use = (Value.Use) operand;
            String local = part.locals.get(use.variable());
            arguments.add(local == null ? use : leaf.bindings().get(local).at(use.position()));
        }
        return (Operation.Call) part.call.with(arguments);
    }
}
