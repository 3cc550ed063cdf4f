package org.pika.lang.core;

import java.util.Locale;
import java.util.function.Supplier;

/** The forms that a program takes on its way to C, in order. */
public enum Stage {
    /** Typed expressions. */
    CORE,
    /** The same, without function values. */
    FIRST_ORDER,
    /** Single matches, two-way tests and named operations. */
    FLAT,
    /** Without the tests whose outcome is known. Certificates speak of this one. */
    MEANING,
    LAID_OUT,
    FUSED,
    INLINED,
    ACCUMULATED,
    SCHEDULED,
    /** With each borrow, move, copy, reuse and free. */
    OWNED,
    SSL,
    /** What the synthesiser derives. */
    PROGRAM,
    C;

    /** Hears of each stage as it is reached. The text is printed only if it is asked for. */
    public interface Listener {
        Listener NONE = (stage, text) -> {};

        void reached(Stage stage, Supplier<String> text);
    }

    /** Its name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
