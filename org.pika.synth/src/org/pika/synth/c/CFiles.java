package org.pika.synth.c;

/** The texts of {@code name.h} and {@code name.c}. */
public record CFiles(String header, String source) {}
