package org.pika.synth.search.goal;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.ExprTerms;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;

/** {@code predicate(arguments)<size>}. The size is {@code _} unless a specification speaks of it. */
public record Instance(Definition predicate, List<Expr> arguments, Expr size, Access access, Lineage lineage) {
    public Instance map(UnaryOperator<Expr> change) {
        return new Instance(predicate, Items.map(arguments, change), change.apply(size), access, lineage);
    }

    public Instance sized(Expr other) {
        return new Instance(predicate, arguments, other, access, lineage);
    }

    public Instance from(Lineage other) {
        return new Instance(predicate, arguments, size, access, other);
    }

    public boolean hasSize() {
        return !size.is(Expr.Op.ANY);
    }

    public Heaplet.Instance heaplet() {
        return new Heaplet.Instance(
                predicate.name(),
                ExprTerms.terms(arguments),
                hasSize() ? Optional.of(ExprTerms.term(size)) : Optional.empty(),
                access);
    }
}
