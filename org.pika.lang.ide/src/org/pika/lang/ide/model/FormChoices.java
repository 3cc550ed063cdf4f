package org.pika.lang.ide.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PointerType;
import org.pika.lang.pika.ScalarType;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;

/** The positions of a signature, and what a {@code %generate} or an {@code instantiate} may write at each. */
public final class FormChoices {
    private FormChoices() {}

    /** The parameters and then the result. */
    public static List<TypeSyntax> positions(TypeSyntax type) {
        return Syntax.positions(type).stream().map(Syntax::ungroup).toList();
    }

    /** The forms that fit a position, the most usual first, without modes. */
    public static List<String> choices(TypeSyntax position, VisibleDeclarations visible) {
        if (position instanceof ScalarType scalar) {
            return List.of(scalar.getName(), "Ptr " + scalar.getName());
        }
        if (position instanceof PointerType pointer
                && Syntax.ungroup(pointer.getTarget()) instanceof ScalarType scalar) {
            return List.of("Ptr " + scalar.getName());
        }
        if (position instanceof NamedType named) {
            return layouts(named, visible).stream()
                    .map(TypeDeclaration::getName)
                    .toList();
        }
        if (position instanceof ArrowType) {
            return usual(positions(position), visible).stream()
                    .map(forms -> "(" + String.join(" -> ", forms) + ")")
                    .toList();
        }
        return List.of();
    }

    /** A layout name in a signature fixes the layout; a type name leaves the choice among its layouts. */
    public static List<TypeDeclaration> layouts(NamedType position, VisibleDeclarations visible) {
        Optional<TypeDeclaration> fixed = LayoutChoices.fixedBy(position);
        List<TypeDeclaration> choices = new ArrayList<>(fixed.stream().toList());
        if (fixed.isEmpty() && position.getDeclaration() instanceof DataDeclaration type) {
            choices.addAll(visible.layoutsOf(type));
            if (LayoutChoices.namesItsOwn(type)) {
                choices.add(type);
            }
        }
        choices.removeIf(layout -> !visible.type(layout.getName()).equals(Optional.of(layout)));
        return choices;
    }

    /** The first choice at each position, with the mode that the signature states, if each has one. */
    public static Optional<List<String>> usual(List<TypeSyntax> positions, VisibleDeclarations visible) {
        List<String> forms = new ArrayList<>();
        for (TypeSyntax position : positions) {
            List<String> choices = choices(position, visible);
            if (choices.isEmpty()) {
                return Optional.empty();
            }
            String mode = position instanceof NamedType named && named.getMode() != null ? named.getMode() : "";
            forms.add(choices.get(0) + (mode.isEmpty() ? "" : "[" + mode + "]"));
        }
        return Optional.of(forms);
    }

    /** Parameters and a result as {@code [A, B] C}. */
    public static String instance(List<String> forms) {
        int last = forms.size() - 1;
        return forms.stream().limit(last).collect(Collectors.joining(", ", "[", "] ")) + forms.get(last);
    }
}
