package org.pika.lang.ide.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.synth.ssl.ScalarKind;

/** The positions of a signature, and what a {@code %generate} or an {@code instantiate} may write at each. */
public final class FormChoices {
    private static final String INT = ScalarKind.INT.inPika();

    private FormChoices() {}

    /** The parameters and then the result. */
    public static List<WrittenType> positions(Signature function) {
        return WrittenType.of(function.getType()).positions();
    }

    /** The forms that fit a position, the most usual first, without modes. A type variable is taken for {@code Int}. */
    public static List<String> choices(WrittenType position, VisibleDeclarations visible) {
        if (position instanceof WrittenType.Scalar scalar) {
            return List.of(scalar.kind().inPika(), "Ptr " + scalar.kind().inPika());
        }
        if (position instanceof WrittenType.Pointer pointer && pointer.target() instanceof WrittenType.Scalar scalar) {
            return List.of("Ptr " + scalar.kind().inPika());
        }
        if (position instanceof WrittenType.Named named) {
            return layouts(named, visible);
        }
        if (position instanceof WrittenType.Tuple tuple) {
            return joined(tuple.parts(), ", ", visible);
        }
        if (position instanceof WrittenType.Arrow arrow) {
            return joined(arrow.positions(), " -> ", visible);
        }
        return position instanceof WrittenType.Variable ? List.of(INT) : List.of();
    }

    private static List<String> joined(List<WrittenType> parts, String separator, VisibleDeclarations visible) {
        return usual(parts, visible).stream()
                .map(forms -> "(" + String.join(separator, forms) + ")")
                .toList();
    }

    /** A layout name in a signature fixes the layout; a type name leaves the choice among its layouts. */
    private static List<String> layouts(WrittenType.Named position, VisibleDeclarations visible) {
        List<TypeDeclaration> heads = new ArrayList<>();
        if (position.declaration() instanceof DataDeclaration data && position.type() instanceof SourceType.Data type) {
            boolean own = LayoutChoices.namesItsOwn(type);
            if (!own || position.mode() == null) {
                visible.layoutsOf(data).stream()
                        .filter(layout -> LayoutChoices.laysOut(layout, type))
                        .forEach(heads::add);
            }
            if (own) {
                heads.add(data);
            }
        } else {
            heads.add(position.declaration());
        }
        List<String> forms = new ArrayList<>();
        if (position.syntax().getDeclaration() instanceof TypeAlias alias
                && !Generics.isGeneric(alias)
                && heads.equals(List.of(position.declaration()))
                && !(position.declaration() instanceof DataDeclaration)) {
            visible.nameOf(alias).ifPresent(forms::add);
        }
        for (TypeDeclaration head : heads) {
            visible.nameOf(head).ifPresent(name -> usual(argumentsFor(head, position), visible)
                    .ifPresent(arguments -> forms.add(arguments.stream()
                            .map(argument -> " " + atom(argument))
                            .collect(Collectors.joining("", name, "")))));
        }
        return forms;
    }

    /** A layout takes an argument only where its declaration leaves a variable. */
    private static List<WrittenType> argumentsFor(TypeDeclaration head, WrittenType.Named position) {
        if (head == position.declaration() || !(SourceType.of(head) instanceof SourceType.Data laidOut)) {
            return position.arguments();
        }
        return Generics.parameters(head).stream()
                .map(variable -> laidOut.arguments().indexOf(new SourceType.Rigid(variable)))
                .map(index -> index < 0
                        ? new WrittenType.Unknown()
                        : position.arguments().get(index))
                .toList();
    }

    /** The first choice at each position, with the mode that the signature states, if each has one. */
    public static Optional<List<String>> usual(List<WrittenType> positions, VisibleDeclarations visible) {
        List<String> forms = new ArrayList<>();
        for (WrittenType position : positions) {
            List<String> choices = choices(position, visible);
            if (choices.isEmpty()) {
                return Optional.empty();
            }
            forms.add(position.mode() == null ? choices.get(0) : withMode(choices.get(0), position.mode()));
        }
        return Optional.of(forms);
    }

    public static String withMode(String form, String mode) {
        return atom(form) + "[" + mode + "]";
    }

    /** A form that can stand beside others. */
    public static String atom(String form) {
        return form.contains(" ") && !form.startsWith("(") && !form.startsWith("Ptr ") ? "(" + form + ")" : form;
    }

    /** Parameters and a result as {@code [A, B] C}. */
    public static String instance(List<String> forms) {
        int last = forms.size() - 1;
        return forms.stream().limit(last).collect(Collectors.joining(", ", "[", "] ")) + atom(forms.get(last));
    }
}
