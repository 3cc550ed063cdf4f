package org.pika.synth.ssl;

/**
 * A declared variable.
 *
 * @param sort {@code int}, {@code bool}, {@code loc}, {@code set}, {@code interval}, a data type, or the name of an
 *     {@code indirect} specification for a pointer to such a procedure
 * @param isResult whether it is marked {@code result}: the cell that C sees as the return value
 */
public record Parameter(String sort, String name, boolean isResult) {
    public Parameter(String sort, String name) {
        this(sort, name, false);
    }

    /** That of a sort such as {@code i32}, which is an {@code int} that is known to fit. */
    public Width width() {
        return Width.ofSort(sort).orElse(Width.WORD);
    }
}
