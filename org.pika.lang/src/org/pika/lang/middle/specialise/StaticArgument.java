package org.pika.lang.middle.specialise;

import java.util.List;
import java.util.function.UnaryOperator;
import org.pika.lang.core.Expr;

/** What a name or an argument stands for during specialisation. */
public sealed interface StaticArgument permits StaticArgument.Dynamic, StaticClosure {
    /** The values in it that are known only at run time. */
    List<Expr> leaves();

    StaticArgument mapLeaves(UnaryOperator<Expr> transform);

    int size();

    /** A first-order expression. */
    record Dynamic(Expr expr) implements StaticArgument {
        @Override
        public List<Expr> leaves() {
            return List.of(expr);
        }

        @Override
        public StaticArgument mapLeaves(UnaryOperator<Expr> transform) {
            return new Dynamic(transform.apply(expr));
        }

        @Override
        public int size() {
            return 1;
        }
    }
}
