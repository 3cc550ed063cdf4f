package org.pika.lang.middle.flat;

import java.util.function.Function;

/**
 * A routine that a pass has added to the meaning, and that later passes may treat as a part of it. A certificate checks
 * it against its role. Its calls name what their callees mean.
 *
 * @param isRanged false if it gives a number that a certificate need not show to fit 64 bits, such as a field
 */
public record Addition(Routine routine, Role role, boolean isRanged) {
    /** What an addition is for. */
    public sealed interface Role {
        default <T> T match(Function<Restates, T> restates, Function<Helps, T> helps, Function<Composes, T> composes) {
            if (this instanceof Restates it) {
                return restates.apply(it);
            } else if (this instanceof Helps it) {
                return helps.apply(it);
            }
            return composes.apply((Composes) this);
        }
    }

    /** It computes what this routine of the source does. */
    public record Restates(String original) implements Role {}

    /** It was cut out of another routine. */
    public record Helps() implements Role {}

    /** It passes its first {@code count} arguments to the producer, and that result and the others to the consumer. */
    public record Composes(String producer, int count, String consumer) implements Role {}
}
