package org.pika.lang.passes.specialise;

import java.util.List;
import java.util.function.UnaryOperator;
import org.pika.lang.core.Expr;

/** What a name or an argument stands for during specialisation. */
sealed interface Argument permits Argument.Dynamic, Closure {
    /** The values in it that are known only at run time. */
    List<Expr> leaves();

    Argument mapLeaves(UnaryOperator<Expr> transform);

    int size();

    /** A first-order expression. */
    record Dynamic(Expr expr) implements Argument {
        @Override
        public List<Expr> leaves() {
            return List.of(expr);
        }

        @Override
        public Argument mapLeaves(UnaryOperator<Expr> transform) {
            return new Dynamic(transform.apply(expr));
        }

        @Override
        public int size() {
            return 1;
        }
    }
}
