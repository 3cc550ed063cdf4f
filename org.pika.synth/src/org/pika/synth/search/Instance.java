package org.pika.synth.search;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.ExprTerms;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;

/** {@code predicate(arguments)<size>}. The size is {@code _} unless a specification speaks of it. */
record Instance(Definition predicate, List<Expr> arguments, Expr size, Access access, Lineage lineage) {
    Instance map(UnaryOperator<Expr> change) {
        return new Instance(predicate, Formula.map(arguments, change), change.apply(size), access, lineage);
    }

    Instance sized(Expr other) {
        return new Instance(predicate, arguments, other, access, lineage);
    }

    Instance from(Lineage other) {
        return new Instance(predicate, arguments, size, access, other);
    }

    boolean hasSize() {
        return !size.is(Expr.Op.ANY);
    }

    Heaplet.Instance heaplet() {
        return new Heaplet.Instance(
                predicate.name(),
                ExprTerms.terms(arguments),
                hasSize() ? Optional.of(ExprTerms.term(size)) : Optional.empty(),
                access);
    }
}
