package org.pika.lang.ide.api;

/**
 * A declaration in some file.
 *
 * @param place its name
 */
public record Declared(String name, OutlineNode.Kind kind, Place place) {}
