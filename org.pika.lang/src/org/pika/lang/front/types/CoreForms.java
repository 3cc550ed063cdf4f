package org.pika.lang.front.types;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pika.lang.core.Form;
import org.pika.lang.core.Form.Mode;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PointerType;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;

/** Turns checked types and layouts into the core's, under some naming of the data types and their layouts. */
public record CoreForms(Function<DataDeclaration, String> names, Function<TypeDeclaration, String> layoutNames) {
    public static final CoreForms AS_WRITTEN = new CoreForms(DataDeclaration::getName, TypeDeclaration::getName);

    public Type.Data type(DataDeclaration declaration) {
        return new Type.Data(names.apply(declaration));
    }

    /** A type that nothing constrains is {@code Int}. */
    public Type type(SourceType source) {
        SourceType known = source.known();
        if (known instanceof SourceType.Data data) {
            return type(data.declaration());
        }
        if (known instanceof SourceType.Arrow) {
            List<Type> types = known.positions().stream().map(this::type).toList();
            return new Type.Arrow(types.subList(0, types.size() - 1), types.get(types.size() - 1));
        }
        return known.scalar().map(Type.Scalar::of).orElse(Type.Scalar.INT);
    }

    /** A layout without a mode gets {@code unwritten}. */
    public Form form(TypeSyntax syntax, Mode unwritten) {
        TypeSyntax bare = Syntax.ungroup(syntax);
        if (bare instanceof ArrowType) {
            return join(forms(Syntax.positions(bare), unwritten));
        }
        Type type = type(SourceType.of(bare));
        Optional<TypeDeclaration> layout = LayoutChoices.fixedBy(bare);
        if (layout.isPresent()) {
            String mode = ((NamedType) bare).getMode();
            Mode written = "mutable".equals(mode) ? Mode.MUTABLE : Mode.READONLY;
            return new Form.Laid((Type.Data) type, layoutNames.apply(layout.get()), mode == null ? unwritten : written);
        }
        return bare instanceof PointerType ? new Form.ByAddress((Type.Scalar) type) : new Form.Plain(type);
    }

    public List<Form> forms(List<TypeSyntax> positions, Mode unwritten) {
        return positions.stream().map(position -> form(position, unwritten)).toList();
    }

    /** The form of a function, from those of its parameters and then its result. */
    public static Form join(List<Form> positions) {
        int last = positions.size() - 1;
        return last == 0 ? positions.get(0) : new Form.Arrow(positions.subList(0, last), positions.get(last));
    }

    /** As it would be written in a signature. */
    public static String show(Form form) {
        if (form instanceof Form.Arrow arrow) {
            return arrow.parameters().stream()
                            .map(part -> showAtom(part) + " -> ")
                            .collect(Collectors.joining())
                    + show(arrow.result());
        }
        if (form instanceof Form.Laid laid) {
            return laid.layout() + (laid.mode() == Mode.MUTABLE ? "[mutable]" : "");
        }
        if (form.type() instanceof Type.Data data) {
            return data.name();
        }
        return (form instanceof Form.ByAddress ? "Ptr " : "")
                + ((Type.Scalar) form.type()).kind().inPika();
    }

    /** As they would be written after {@code instantiate}. */
    public static String showInstance(List<Form> positions) {
        int last = positions.size() - 1;
        Form result = positions.get(last);
        return positions.subList(0, last).stream().map(CoreForms::show).collect(Collectors.joining(", ", "[", "] "))
                + (result instanceof Form.ByAddress ? "(" + show(result) + ")" : show(result));
    }

    private static String showAtom(Form form) {
        return form instanceof Form.Arrow ? "(" + show(form) + ")" : show(form);
    }
}
