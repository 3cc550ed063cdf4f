package org.pika.lang.core;

/** A {@code %test actual := expected}. */
public record Expectation(Expr actual, Expr expected, Position position) {}
