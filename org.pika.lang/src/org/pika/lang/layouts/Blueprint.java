package org.pika.lang.layouts;

import java.util.List;
import org.pika.synth.representation.Slot;

/**
 * What a representation is made from: each constructor, with what its fields hold.
 *
 * @param arguments what the layout's arguments hold, which for an array is an item
 */
public record Blueprint(String name, List<Alternative> constructors, List<Slot.Content> arguments) {
    /** One constructor. */
    public record Alternative(String name, List<Member> fields) {}

    /** A field that has no place yet. */
    public record Member(String name, Slot.Content content) {}
}
