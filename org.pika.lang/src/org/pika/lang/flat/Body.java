package org.pika.lang.flat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Position;

/** The rest of a routine. Branches never join, and each variable is bound once. */
public sealed interface Body {
    /** Names the outcome of an operation. */
    record Let(Variable variable, Operation operation, Body rest) implements Body {}

    /** A two-way test. */
    record If(Value condition, Body yes, Body no) implements Body {}

    /** A choice by constructor. {@code otherwise} is present exactly when some constructor has no arm. */
    record Match(Value.Use subject, List<Arm> arms, Optional<Body> otherwise) implements Body {}

    /** One constructor of a {@link Match}. */
    record Arm(Constructor constructor, List<Variable> fields, Body body) {}

    /** The result. */
    record Return(Value value) implements Body {}

    /** There is no result. */
    record Trap(String cause, Position position) implements Body {}

    /** A body whose result is the outcome of one operation. */
    static Body returning(Variable outcome, Operation operation, Position position) {
        return new Let(outcome, operation, new Return(new Value.Use(outcome, position)));
    }

    /** A body that ends with the call. */
    static Body tailCall(Operation.Call call) {
        return returning(new Variable("outcome", call.stated().result()), call, call.position());
    }

    /** The values that this node itself mentions. */
    default List<Value> operands() {
        if (this instanceof Let let) {
            return let.operation.operands();
        } else if (this instanceof If test) {
            return List.of(test.condition);
        } else if (this instanceof Match match) {
            return List.of(match.subject);
        }
        return this instanceof Return result ? List.of(result.value) : List.of();
    }

    /** What may run next. */
    default List<Body> next() {
        List<Body> next = new ArrayList<>();
        if (this instanceof Let let) {
            next.add(let.rest);
        } else if (this instanceof If test) {
            next.add(test.yes);
            next.add(test.no);
        } else if (this instanceof Match match) {
            match.arms.forEach(arm -> next.add(arm.body));
            match.otherwise.ifPresent(next::add);
        }
        return next;
    }

    /** This node, with each of the {@link #next} bodies transformed in turn. */
    default Body mapNext(UnaryOperator<Body> transform) {
        if (this instanceof Let let) {
            return new Let(let.variable, let.operation, transform.apply(let.rest));
        } else if (this instanceof If test) {
            return new If(test.condition, transform.apply(test.yes), transform.apply(test.no));
        } else if (this instanceof Match match) {
            List<Arm> arms = new ArrayList<>();
            match.arms.forEach(arm -> arms.add(new Arm(arm.constructor, arm.fields, transform.apply(arm.body))));
            return new Match(match.subject, arms, match.otherwise.map(transform));
        }
        return this;
    }

    /** This node and those below it, each before what follows it, up to a limit. */
    default List<Body> nodes(int limit) {
        List<Body> nodes = new ArrayList<>();
        Deque<Body> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty() && nodes.size() < limit) {
            Body node = pending.pop();
            nodes.add(node);
            List<Body> next = node.next();
            for (int i = next.size() - 1; i >= 0; i--) {
                pending.push(next.get(i));
            }
        }
        return nodes;
    }

    default List<Body> nodes() {
        return nodes(Integer.MAX_VALUE);
    }

    /** The routines and foreign functions that are called below here, once for each call. */
    default List<String> callees() {
        List<String> callees = new ArrayList<>();
        for (Body node : nodes()) {
            if (node instanceof Let let && let.operation instanceof Operation.Call call) {
                callees.add(call.callee());
            }
        }
        return callees;
    }
}
