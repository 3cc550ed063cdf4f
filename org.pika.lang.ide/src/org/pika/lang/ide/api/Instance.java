package org.pika.lang.ide.api;

/**
 * A function as it is compiled for one choice of layouts and modes.
 *
 * @param procedure its name in the SSL, the C and the derivation
 * @param predicate the name of its function predicate
 * @param layouts as in a {@code %generate}
 */
public record Instance(String procedure, String predicate, String layouts) {}
