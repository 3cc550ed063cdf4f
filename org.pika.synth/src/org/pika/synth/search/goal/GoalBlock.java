package org.pika.synth.search.goal;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.PureToTerm;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;

/** {@code [base, size]}. */
public record GoalBlock(PureExpr base, int size, Access access) {
    public GoalBlock map(UnaryOperator<PureExpr> change) {
        return new GoalBlock(change.apply(base), size, access);
    }

    /** Its cells, as they are when it is new. */
    public List<GoalCell> cells() {
        return IntStream.range(0, size)
                .mapToObj(offset -> GoalCell.at(base, offset, PureExprs.ANY, access))
                .toList();
    }

    public Heaplet.Block heaplet() {
        return new Heaplet.Block(PureToTerm.term(base), size, Optional.empty(), access);
    }
}
