package org.pika.synth.ssl;

import java.util.List;

/** {@code data List = Nil | Cons(int, List);}. */
public record DataDeclaration(String name, List<Variant> variants) {
    /** A constructor and the sorts of its fields. */
    public record Variant(String constructor, List<String> fields) {}
}
