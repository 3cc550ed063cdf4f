package org.pika.synth.search.goal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.ExprTerms;
import org.pika.synth.ssl.Heaplet;

/** {@code func callee(inputs, output)}. */
public record Func(String callee, List<Expr> arguments) {
    Func map(UnaryOperator<Expr> change) {
        return new Func(callee, Items.map(arguments, change));
    }

    public Expr output() {
        return arguments.get(arguments.size() - 1);
    }

    public boolean waitsFor(Func other) {
        return other != this && arguments.subList(0, arguments.size() - 1).contains(other.output());
    }

    public Heaplet.Func heaplet() {
        return new Heaplet.Func(callee, ExprTerms.terms(arguments));
    }
}
