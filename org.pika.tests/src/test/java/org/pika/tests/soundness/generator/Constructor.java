package org.pika.tests.soundness.generator;

import java.util.List;

/** That of a tuple has no name, and only that of a record has labels. */
record Constructor(String name, List<Type> fields, List<String> labels) {
    Constructor(String name, List<Type> fields) {
        this(name, fields, List.of());
    }
}
