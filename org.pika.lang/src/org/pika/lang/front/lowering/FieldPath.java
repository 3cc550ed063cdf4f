package org.pika.lang.front.lowering;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Selection;
import org.pika.lang.pika.Variable;

/** A variable and the labels that are selected from it in turn, as in {@code turtle.at.x}. */
record FieldPath(Variable root, List<String> labels) {
    static Optional<FieldPath> of(Expression expression) {
        Expression bare = Syntax.ungroup(expression);
        if (bare instanceof Selection selection) {
            return of(selection.getRecord()).map(whole -> whole.then(selection.getLabel()));
        }
        return bare instanceof Reference name && name.getValue() instanceof Variable variable
                ? Optional.of(new FieldPath(variable, List.of()))
                : Optional.empty();
    }

    FieldPath then(String label) {
        return new FieldPath(
                root, Stream.concat(labels.stream(), Stream.of(label)).toList());
    }

    /** The record that this is a field of. */
    FieldPath whole() {
        return new FieldPath(root, labels.subList(0, labels.size() - 1));
    }

    String last() {
        return labels.get(labels.size() - 1);
    }

    /** As it is written, which no variable of the source can be named. */
    @Override
    public String toString() {
        return labels.stream().map(label -> "." + label).collect(Collectors.joining("", root.getName(), ""));
    }
}
