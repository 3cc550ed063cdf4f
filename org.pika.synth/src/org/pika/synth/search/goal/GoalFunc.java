package org.pika.synth.search.goal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureToTerm;
import org.pika.synth.ssl.Heaplet;

/** {@code func callee(inputs, output)}. */
public record GoalFunc(String callee, List<PureExpr> arguments) {
    GoalFunc map(UnaryOperator<PureExpr> change) {
        return new GoalFunc(callee, ListCopies.map(arguments, change));
    }

    public PureExpr output() {
        return arguments.get(arguments.size() - 1);
    }

    public boolean waitsFor(GoalFunc other) {
        return other != this && arguments.subList(0, arguments.size() - 1).contains(other.output());
    }

    public Heaplet.Func heaplet() {
        return new Heaplet.Func(callee, PureToTerm.terms(arguments));
    }
}
