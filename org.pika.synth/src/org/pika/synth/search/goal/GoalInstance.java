package org.pika.synth.search.goal;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureToTerm;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;

/** {@code predicate(arguments)<size>}. The size is {@code _} unless a specification speaks of it. */
public record GoalInstance(
        PredicateDefinition predicate, List<PureExpr> arguments, PureExpr size, Access access, Lineage lineage) {
    public GoalInstance map(UnaryOperator<PureExpr> change) {
        return new GoalInstance(predicate, ListCopies.map(arguments, change), change.apply(size), access, lineage);
    }

    public GoalInstance sized(PureExpr other) {
        return new GoalInstance(predicate, arguments, other, access, lineage);
    }

    public GoalInstance from(Lineage other) {
        return new GoalInstance(predicate, arguments, size, access, other);
    }

    public boolean hasSize() {
        return !size.is(PureExpr.Op.ANY);
    }

    public Heaplet.Instance heaplet() {
        return new Heaplet.Instance(
                predicate.name(),
                PureToTerm.terms(arguments),
                hasSize() ? Optional.of(PureToTerm.term(size)) : Optional.empty(),
                access);
    }
}
