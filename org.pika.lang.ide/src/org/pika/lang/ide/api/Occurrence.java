package org.pika.lang.ide.api;

/** One mention of a name. */
public record Occurrence(Place place, boolean declaration) {}
