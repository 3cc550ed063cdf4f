package org.pika.synth.ssl;

/** {@code | guard => body}. Variables that are not parameters are existential. */
public record Clause(Term guard, Assertion body) {}
