package org.pika.synth.ssl;

/** {@code as Sll.Cons}: the layout and constructor that a block is written for, which give its cells C types. */
public record Shape(String layout, String constructor) {}
