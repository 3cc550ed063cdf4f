package org.pika.lang.core;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Variant;

/**
 * A data type with one way for it to lie in memory.
 * @param term the family and the arguments that it is an instance of
 * @param isBox whether it puts that instance, which would lie by value, in a block of its own
 * @param cases one for each constructor, in the data type's order
 */
public record Layout(
        Type.Data type,
        LayoutTerm.Applied term,
        boolean isBox,
        Representation representation,
        List<Case> cases,
        Position position) {
    /** A constructor and its representation. */
    public record Case(Constructor constructor, Variant variant) {}

    public String name() {
        return representation.name();
    }

    /** As it is written: {@code Sll (Sll Int)}, where its name is {@code Sll_Sll_Int}. */
    public String show() {
        return term.show(type);
    }

    /** How the declaration of its family starts: {@code Sll : List a}. */
    public String showFamily() {
        List<String> arguments = new ArrayList<>();
        for (LayoutTerm argument : term.arguments()) {
            int index = arguments.size();
            arguments.add(
                    argument instanceof LayoutTerm.Fixed
                            ? type.arguments().get(index).show()
                            : index < 26 ? Character.toString('a' + index) : "a" + index);
        }
        return term.family() + " : " + type.family().show(arguments, alone -> alone, LayoutTerm::grouped);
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

    /** Whether it belongs to no file: it is that of a type without a layout, or an instance of a generic one. */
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
