package org.pika.lang.front.types;

import org.pika.lang.front.types.SourceType.Arrow;
import org.pika.lang.front.types.SourceType.Basic;
import org.pika.lang.front.types.SourceType.Hole;

/** Makes two types equal by filling holes. */
final class Unifier {
    /** A few {@code let}s can double a type each, so every walk over one is bounded. */
    private static final int MOST_STEPS = 200_000;

    private int steps;

    /** A type would contain itself, or is too large to walk. */
    static final class Unbounded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unbounded() {
            super(null, null, false, false);
        }
    }

    private Unifier() {}

    static boolean unify(SourceType left, SourceType right) {
        return new Unifier().equate(left, right);
    }

    /** Throws {@link Unbounded} unless the type is small enough to print and to lower. */
    static void requireBounded(SourceType type) {
        new Unifier().requireAbsent(null, type);
    }

    private boolean equate(SourceType first, SourceType second) {
        step();
        SourceType left = first.known();
        SourceType right = second.known();
        if (left == right) {
            return true;
        }
        if (left instanceof Hole hole) {
            requireAbsent(hole, right);
            hole.filling = right;
            return true;
        }
        if (right instanceof Hole) {
            return equate(right, left);
        }
        if (left instanceof Arrow from) {
            return right == Basic.UNKNOWN
                    || right instanceof Arrow to
                            && equate(from.parameter(), to.parameter())
                            && equate(from.result(), to.result());
        }
        return left == Basic.UNKNOWN || right == Basic.UNKNOWN || left.equals(right);
    }

    private void requireAbsent(Hole hole, SourceType type) {
        step();
        if (type.known() == hole) {
            throw new Unbounded();
        }
        if (type.known() instanceof Arrow arrow) {
            requireAbsent(hole, arrow.parameter());
            requireAbsent(hole, arrow.result());
        }
    }

    private void step() {
        if (++steps > MOST_STEPS) {
            throw new Unbounded();
        }
    }
}
