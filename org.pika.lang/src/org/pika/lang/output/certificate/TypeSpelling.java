package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.pika.lang.core.Family;
import org.pika.lang.core.GenericType;
import org.pika.lang.core.Type;

/** Prints a {@code type} of {@code Generics.v}. {@code variables} gives the term for a type variable. */
record TypeSpelling(UnaryOperator<String> variables) {
    /** In the text of a function, a variable is one of Coq's. */
    static final TypeSpelling IN_FUNCTIONS = new TypeSpelling(name -> "type_" + CoqIdentifiers.escaped(name));

    String of(GenericType type) {
        return type.match(
                variable -> variables.apply(variable.name()),
                fixed -> of(fixed.type()),
                applied -> applied(
                        applied.family(),
                        applied.arguments().stream().map(this::of).toList()),
                arrow -> arrow(arrow.positions().stream().map(this::of).toList(), "(ARROW ", " "));
    }

    static String of(Type type) {
        return type.match(
                scalar -> scalar.name(),
                data -> applied(
                        data.family(),
                        data.arguments().stream().map(TypeSpelling::of).toList()),
                arrow -> arrow(arrow.positions().stream().map(TypeSpelling::of).toList(), "(ARROW ", " "));
    }

    /** The {@code sort} of a value, or of a function's result. */
    String sort(GenericType type) {
        return type.match(
                variable -> "(sort_for " + of(variable) + ")",
                fixed -> sort(fixed.type()),
                applied -> sort(applied.family()),
                arrow -> sort(Iterables.getLast(arrow.positions())));
    }

    static String sort(Type type) {
        return type.match(scalar -> scalar.kind().inCoq(), data -> sort(data.family()), arrow -> sort(arrow.result()));
    }

    private static String sort(Family family) {
        return "(Algebraic " + string(family(family)) + ")";
    }

    /** As {@code spelt} gives it. */
    static String inName(Type type) {
        return type.match(
                scalar -> scalar.name().toLowerCase(Locale.ROOT),
                data -> data.isArray()
                        ? "[" + inName(data.arguments().get(0)) + "]"
                        : data.arguments().isEmpty()
                                ? family(data.family())
                                : data.arguments().stream()
                                        .map(TypeSpelling::inName)
                                        .collect(Collectors.joining(" ", "(" + family(data.family()) + " ", ")")),
                arrow -> arrow(
                        arrow.positions().stream().map(TypeSpelling::inName).toList(), "(", " -> "));
    }

    /** No declared type starts with a small letter. */
    static String family(Family family) {
        return family instanceof Family.Declared ? family.name() : family.name().toLowerCase(Locale.ROOT);
    }

    private static String applied(Family family, List<String> arguments) {
        return family instanceof Family.Array
                ? "(ARRAY " + arguments.get(0) + ")"
                : "(DATA " + string(family(family)) + " " + Gallina.list(arguments, each -> each) + ")";
    }

    private static String arrow(List<String> positions, String opening, String between) {
        return positions.size() == 1
                ? positions.get(0)
                : opening + positions.get(0) + between + arrow(positions.subList(1, positions.size()), opening, between)
                        + ")";
    }
}
