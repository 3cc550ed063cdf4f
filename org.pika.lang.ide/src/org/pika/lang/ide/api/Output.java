package org.pika.lang.ide.api;

/** A generated file in which a function has a place. */
public enum Output {
    SSL,
    C,
    DERIVATION
}
