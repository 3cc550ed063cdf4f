package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pika.lang.front.types.SourceType.Applied;
import org.pika.lang.front.types.SourceType.Arrow;
import org.pika.lang.front.types.SourceType.Basic;
import org.pika.lang.front.types.SourceType.Hole;

/** Makes a wanted and a found type equal by filling holes. If that cannot be done, it fills none. */
final class Unifier {
    /** A few {@code let}s can double a type each, so every walk over one is bounded. */
    private static final int MOST_STEPS = 200_000;

    private final Supplier<String> whyFound;
    private final Supplier<String> whyWanted;
    private final List<Hole> filled = new ArrayList<>();
    private int steps;
    private Supplier<String> blame;

    /** A type would contain itself, or is too large to walk. */
    static final class Unbounded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unbounded() {
            super(null, null, false, false);
        }
    }

    /** A hole keeps the reason of the side from which it is filled. Either may be null. */
    Unifier(Supplier<String> whyWanted, Supplier<String> whyFound) {
        this.whyWanted = whyWanted;
        this.whyFound = whyFound;
    }

    static boolean unify(SourceType wanted, SourceType found) {
        return new Unifier(null, null).attempt(wanted, found);
    }

    /** Throws {@link Unbounded} unless the type is small enough to print and to lower. */
    static void requireBounded(SourceType type) {
        new Unifier(null, null).requireAbsent(null, type);
    }

    boolean attempt(SourceType wanted, SourceType found) {
        if (equate(wanted, found)) {
            return true;
        }
        filled.forEach(hole -> hole.filling = null);
        return false;
    }

    /** After a failure, the earlier place that decided the part that does not fit, if inference found it. */
    Optional<String> blame() {
        return Optional.ofNullable(blame).map(Supplier::get);
    }

    private boolean equate(SourceType wanted, SourceType found) {
        step();
        SourceType left = wanted.known();
        SourceType right = found.known();
        if (left == right) {
            return true;
        }
        if (left instanceof Hole hole) {
            return fill(hole, found, whyFound);
        }
        if (right instanceof Hole hole) {
            return fill(hole, wanted, whyWanted);
        }
        if (left == Basic.UNKNOWN || right == Basic.UNKNOWN || equateParts(left, right)) {
            return true;
        }
        blameLast(wanted);
        blameLast(found);
        return false;
    }

    private boolean equateParts(SourceType left, SourceType right) {
        if (left instanceof Arrow from) {
            return right instanceof Arrow to
                    && equate(from.parameter(), to.parameter())
                    && equate(from.result(), to.result());
        }
        if (!(left instanceof Applied one)) {
            return left.equals(right);
        }
        if (!(right instanceof Applied other) || !one.isLike(other)) {
            return false;
        }
        for (int i = 0; i < one.arguments().size(); i++) {
            if (!equate(one.arguments().get(i), other.arguments().get(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean fill(Hole hole, SourceType type, Supplier<String> reason) {
        requireAbsent(hole, type);
        hole.filling = type.last();
        hole.reason = reason;
        filled.add(hole);
        return true;
    }

    private void blameLast(SourceType type) {
        if (blame == null && type.last() instanceof Hole hole && !filled.contains(hole)) {
            blame = hole.reason;
        }
    }

    private void requireAbsent(Hole hole, SourceType type) {
        type.visit(part -> {
            step();
            if (part == hole) {
                throw new Unbounded();
            }
        });
    }

    private void step() {
        if (++steps > MOST_STEPS) {
            throw new Unbounded();
        }
    }
}
