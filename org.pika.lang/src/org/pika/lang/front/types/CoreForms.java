package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pika.lang.core.Family;
import org.pika.lang.core.Form;
import org.pika.lang.core.Form.Mode;
import org.pika.lang.core.GenericType;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Type;
import org.pika.lang.pika.DataDeclaration;
import org.pika.synth.ssl.Width;

/**
 * Turns checked types and layouts into the core's, under some naming of the data types and their layouts.
 *
 * @param instances gives the one data type that a family has at these arguments
 * @param arguments what the type variables stand for
 */
public record CoreForms(
        Function<DataDeclaration, String> names,
        LayoutNaming layouts,
        BiFunction<Family, List<Type>, Type.Data> instances,
        Map<String, Type> arguments) {
    public static final CoreForms AS_WRITTEN = new CoreForms(
            DataDeclaration::getName,
            LayoutNaming.AS_WRITTEN,
            (family, types) -> new Type.Data(InstanceNames.of(family.name(), types), family, types),
            Map.of());

    /** The same within one instance of a generic declaration. */
    public CoreForms at(Map<String, Type> others) {
        return new CoreForms(names, layouts, instances, others);
    }

    public Type.Data type(DataDeclaration declaration) {
        return (Type.Data) type(new SourceType.Data(declaration));
    }

    /** A type that nothing constrains is {@code Int}. */
    public Type type(SourceType source) {
        SourceType known = source.known();
        if (known instanceof SourceType.Applied applied) {
            return instances.apply(applied.family(names), types(applied.arguments()));
        }
        if (known instanceof SourceType.Arrow) {
            List<Type> types = types(known.positions());
            return Type.function(types.subList(0, types.size() - 1), types.get(types.size() - 1));
        }
        if (known instanceof SourceType.Rigid variable) {
            return arguments.getOrDefault(variable.name(), Type.Scalar.INT);
        }
        return known.scalar().map(Type.Scalar::of).orElse(Type.Scalar.INT);
    }

    public List<Type> types(List<SourceType> sources) {
        return sources.stream().map(this::type).toList();
    }

    /** With its variables kept. */
    public GenericType generic(SourceType source) {
        SourceType known = source.known();
        if (known instanceof SourceType.Rigid variable) {
            return new GenericType.Variable(variable.name());
        }
        if (!known.hasPart(SourceType.Rigid.class::isInstance)) {
            return new GenericType.Fixed(type(known));
        }
        return known instanceof SourceType.Applied applied
                ? new GenericType.Applied(
                        applied.family(names),
                        applied.arguments().stream().map(this::generic).toList())
                : new GenericType.Arrow(
                        known.positions().stream().map(this::generic).toList());
    }

    /** A layout without a mode gets {@code unwritten}. */
    public Form form(WrittenType written, Mode unwritten) {
        if (written instanceof WrittenType.Arrow) {
            return join(forms(written, unwritten));
        }
        Type type = type(written.type());
        if (type instanceof Type.Data data) {
            return form(new LayoutTerms(layouts).stated(written), data).with(mode(written, unwritten));
        }
        if (written.width().filter(Width::isNarrow).isPresent()) {
            return new Form.Narrow(written.width().get());
        }
        return written instanceof WrittenType.Pointer && type instanceof Type.Scalar scalar
                ? new Form.ByAddress(scalar)
                : plain(type);
    }

    /** The form of a value of which this much is stated. */
    public Form form(LayoutTerm layout, Type.Data type) {
        return layout instanceof LayoutTerm.Applied applied && applied.isComplete()
                ? new Form.Laid(type, layouts.instance(applied, type), Mode.UNSTATED)
                : Form.stating(type, layout);
    }

    public static Mode mode(WrittenType written, Mode unwritten) {
        return written.mode() == null ? unwritten : written.mode().equals("mutable") ? Mode.MUTABLE : Mode.READONLY;
    }

    /** Those of a function's parameters and then of its result. A variable that stands for a function adds to them. */
    public List<Form> forms(WrittenType function, Mode unwritten) {
        List<Form> forms = new ArrayList<>();
        function.positions().forEach(position -> forms.add(form(position, unwritten)));
        if (forms.get(forms.size() - 1) instanceof Form.Arrow rest) {
            forms.remove(forms.size() - 1);
            forms.addAll(rest.parameters());
            forms.add(rest.result());
        }
        return List.copyOf(forms);
    }

    private static Form plain(Type type) {
        return type instanceof Type.Arrow
                ? join(type.positions().stream().map(CoreForms::plain).toList())
                : new Form.Plain(type);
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
        if (form.statesLayout()) {
            String layout = form instanceof Form.Partial partial
                    ? partial.layout().show(form.type())
                    : ((Form.Laid) form).layout();
            return form.mode() == Mode.MUTABLE ? LayoutTerm.grouped(layout) + "[mutable]" : layout;
        }
        if (form instanceof Form.Narrow narrow) {
            return narrow.width().inPika();
        }
        if (form.type() instanceof Type.Data data) {
            return data.show();
        }
        return (form instanceof Form.ByAddress ? "Ptr " : "")
                + ((Type.Scalar) form.type()).kind().inPika();
    }

    /** As they would be written after {@code instantiate}. */
    public static String showInstance(List<Form> positions) {
        int last = positions.size() - 1;
        Form result = positions.get(last);
        return positions.subList(0, last).stream().map(CoreForms::show).collect(Collectors.joining(", ", "[", "] "))
                + LayoutTerm.grouped(show(result));
    }

    private static String showAtom(Form form) {
        return form instanceof Form.Arrow ? "(" + show(form) + ")" : show(form);
    }
}
