package org.pika.lang.ide.api;

/**
 * Where one instance of a function stands in a generated file.
 *
 * @param procedure the name of its SSL procedure, which is also that of its derivation
 * @param layouts its layouts and modes as in a {@code %generate}, to tell instances apart
 */
public record GeneratedPlace(String procedure, String layouts, Place place) {}
