package org.pika.tests.soundness;

import java.util.List;

/**
 * A value of a data type, a tuple or an array. The {@link Evaluator} knows a constructor by its rank, which is its place
 * in its declaration, and the {@link SslModel} by its name.
 */
record Node(String name, int rank, List<String> labels, List<Object> fields, long size) {
    private static final String ARRAY = "Items";

    private Node(String name, int rank, List<String> labels, List<Object> fields) {
        this(
                name,
                rank,
                labels,
                fields,
                1
                        + fields.stream()
                                .mapToLong(each -> each instanceof Node node ? node.size : 1)
                                .sum());
    }

    static Node ranked(int rank, List<String> labels, List<Object> fields) {
        return new Node("", rank, labels, fields);
    }

    static Node named(String name, List<Object> fields) {
        return new Node(name, 0, List.of(), fields);
    }

    static Node array(List<Object> items) {
        return named(ARRAY, items);
    }

    Node with(List<Object> others) {
        return new Node(name, rank, labels, others);
    }
}
