package org.pika.synth.text;

/**
 * SSL text and the name of its file.
 *
 * @param path as messages should show it; one that ends in {@code .syn} is read in that format
 */
public record SslSource(String path, String text) {}
