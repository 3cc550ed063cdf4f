package org.pika.lang.middle.flat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Position;

/** The rest of a routine. Branches never join, and each variable is bound once. */
public sealed interface Body {
    /** Names the outcome of an operation. */
    record Let(Variable variable, Operation operation, Body rest) implements Body {
        /** Whether the outcome is returned at once. */
        public boolean isReturned() {
            return rest instanceof Return result && result.value instanceof Value.Use use && use.variable() == variable;
        }

        /** Whether no call and no branch stands between this operation and the result. */
        public boolean endsCalls() {
            Body later = rest;
            while (later instanceof Let let && !(let.operation instanceof Operation.Call)) {
                later = let.rest;
            }
            return later instanceof Return;
        }
    }

    /** A two-way test. */
    record If(Value condition, Body yes, Body no) implements Body {}

    /** A choice by constructor. {@code otherwise} is present exactly when some constructor has no arm. */
    record Match(Value.Use subject, List<Arm> arms, Optional<Body> otherwise) implements Body {
        private List<Body> branches() {
            List<Body> branches = new ArrayList<>();
            for (Arm arm : arms) {
                branches.add(arm.body);
            }
            if (otherwise.isPresent()) {
                branches.add(otherwise.get());
            }
            return branches;
        }
    }

    /** One constructor of a {@link Match}. */
    record Arm(Constructor constructor, List<Variable> fields, Body body) {}

    /** The result. */
    record Return(Value value) implements Body {}

    /** There is no result. The message shows the culprit before the cause. */
    record Trap(String cause, Position position, Optional<Value> culprit) implements Body {
        public Trap(String cause, Position position) {
            this(cause, position, Optional.empty());
        }
    }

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
        return match(
                let -> let.operation.operands(),
                test -> List.of(test.condition),
                match -> List.of(match.subject),
                result -> List.of(result.value),
                trap -> trap.culprit.stream().toList());
    }

    /** What may run next. */
    default List<Body> next() {
        return match(
                let -> List.of(let.rest),
                test -> List.of(test.yes, test.no),
                Match::branches,
                result -> List.of(),
                trap -> List.of());
    }

    /** This node, with each of the {@link #next} bodies transformed in turn. */
    default Body mapNext(UnaryOperator<Body> transform) {
        return match(
                let -> new Let(let.variable, let.operation, transform.apply(let.rest)),
                test -> new If(test.condition, transform.apply(test.yes), transform.apply(test.no)),
                match -> new Match(
                        match.subject,
                        match.arms.stream()
                                .map(arm -> new Arm(arm.constructor, arm.fields, transform.apply(arm.body)))
                                .toList(),
                        match.otherwise.map(transform)),
                result -> this,
                trap -> this);
    }

    /** This node and those below it, each before what follows it, up to a limit. */
    default List<Body> nodes(int limit) {
        List<Body> nodes = new ArrayList<>();
        Deque<Body> pending = new ArrayDeque<>();
        pending.push(this);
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

    default <T> T match(
            Function<Let, T> let,
            Function<If, T> test,
            Function<Match, T> match,
            Function<Return, T> result,
            Function<Trap, T> trap) {
        if (this instanceof Let it) {
            return let.apply(it);
        } else if (this instanceof If it) {
            return test.apply(it);
        } else if (this instanceof Match it) {
            return match.apply(it);
        } else if (this instanceof Return it) {
            return result.apply(it);
        }
        return trap.apply((Trap) this);
    }
}
