package org.pika.synth.search;

import java.util.List;
import java.util.function.UnaryOperator;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.ExprTerms;
import org.pika.synth.ssl.Heaplet;

/** {@code func callee(inputs, output)}. */
record Func(String callee, List<Expr> arguments) {
    Func map(UnaryOperator<Expr> change) {
        return new Func(callee, Formula.map(arguments, change));
    }

    Expr output() {
        return arguments.get(arguments.size() - 1);
    }

    boolean waitsFor(Func other) {
        return other != this && arguments.subList(0, arguments.size() - 1).contains(other.output());
    }

    Heaplet.Func heaplet() {
        return new Heaplet.Func(callee, ExprTerms.terms(arguments));
    }
}
