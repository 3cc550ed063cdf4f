package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.representation.Variant;

/** What an expression does with a root that is a struct, or a packed word. */
public sealed interface StructUse {
    <T> T match(Function<Builds, T> builds, Function<Takes, T> takes, Function<Sorts, T> sorts);

    /** @param parts the operands, but for a tag */
    record Builds(Variant variant, List<CExpr> parts) implements StructUse {
        @Override
        public <T> T match(Function<Builds, T> builds, Function<Takes, T> takes, Function<Sorts, T> sorts) {
            return builds.apply(this);
        }
    }

    /** It gives a part of a root that has one of these constructors. The address of a block is the first. */
    record Takes(List<Variant> variants, int part) implements StructUse {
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
