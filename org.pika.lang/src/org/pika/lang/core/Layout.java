package org.pika.lang.core;

import java.util.List;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Variant;

/**
 * A data type with one way for it to lie in memory.
 *
 * @param cases one for each constructor, in the data type's order
 */
public record Layout(Type.Data type, Representation representation, List<Case> cases, Position position) {
    /** A constructor and its representation. */
    public record Case(Constructor constructor, Variant variant) {}

    public String name() {
        return representation.name();
    }

    public String root() {
        return representation.root();
    }

    /** The further parameters, without the root. */
    public List<String> parameters() {
        return representation.parameters();
    }

    /** The cells in each block: those of the widest constructor, or 0 if no constructor has a block. */
    public int size() {
        return representation.cells();
    }

    public boolean isShared() {
        return representation.isShared();
    }

    public boolean isImplicit() {
        return representation.isImplicit();
    }

    public Case of(Constructor constructor) {
        return cases.get(constructor.index());
    }

    public Variant variant(Constructor constructor) {
        return of(constructor).variant();
    }

    public Constructor constructor(Variant variant) {
        return cases.get(variant.index()).constructor();
    }
}
