package org.pika.synth.ssl;

import java.util.List;

/** {@code data List = Nil | Cons(int, List);}. */
public record DataDeclaration(String name, List<Variant> variants) {
    /** A constructor, the sorts of its fields, and their labels if it is a record. */
    public record Variant(String constructor, List<String> fields, List<String> labels) {
        public Variant(String constructor, List<String> fields) {
            this(constructor, fields, List.of());
        }
    }
}
