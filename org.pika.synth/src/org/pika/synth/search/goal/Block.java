package org.pika.synth.search.goal;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.ExprTerms;
import org.pika.synth.smt.Exprs;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;

/** {@code [base, size]}. */
public record Block(Expr base, int size, Access access) {
    public Block map(UnaryOperator<Expr> change) {
        return new Block(change.apply(base), size, access);
    }

    /** Its cells, as they are when it is new. */
    public List<Cell> cells() {
        return IntStream.range(0, size)
                .mapToObj(offset -> Cell.at(base, offset, Exprs.ANY, access))
                .toList();
    }

    public Heaplet.Block heaplet() {
        return new Heaplet.Block(ExprTerms.term(base), size, Optional.empty(), access);
    }
}
