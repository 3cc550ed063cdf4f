package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.representation.Variant;

/** What an expression does with a value that C holds whole, as a struct or as one word. */
public sealed interface StructUse {
    <T> T match(Function<Builds, T> builds, Function<Takes, T> takes, Function<Sorts, T> sorts);

    /** @param fields the operands, but for a tag */
    record Builds(Variant variant, List<CExpr> fields) implements StructUse {
        @Override
        public <T> T match(Function<Builds, T> builds, Function<Takes, T> takes, Function<Sorts, T> sorts) {
            return builds.apply(this);
        }
    }

    record Takes(Variant variant, int field) implements StructUse {
        @Override
        public <T> T match(Function<Builds, T> builds, Function<Takes, T> takes, Function<Sorts, T> sorts) {
            return takes.apply(this);
        }
    }

    /** It gives a number for each constructor: its tag, or whether it is a certain one. */
    record Sorts(Map<Variant, Long> answers) implements StructUse {
        @Override
        public <T> T match(Function<Builds, T> builds, Function<Takes, T> takes, Function<Sorts, T> sorts) {
            return sorts.apply(this);
        }
    }
}
