package org.pika.lang.front.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.core.Form;
import org.pika.lang.core.Form.Mode;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.LayoutTerms;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;

/**
 * How C passes a function's parameters and then its result.
 *
 * @param layouts those of the positions that hold data
 * @param open the positions whose type has several layouts or none; they take the first, or the implicit one
 */
public record Prototype(List<Form> positions, List<TypeDeclaration> layouts, List<Open> open) {
    /** A position whose layout nothing chooses. */
    public record Open(String type, List<String> choices) {}

    /** Whether no mistake touches the prototype that {@code user} gives a function. Without an instance, it is implied. */
    static boolean isCertain(EObject user, Signature function, Instance instance) {
        SourceType type = SourceType.of(user, function);
        if (Damage.isBroken(user) || type.isErroneous()) {
            return false;
        }
        PikaResource file = PikaResource.of(user);
        return instance != null
                ? !SourceType.of(instance).isErroneous()
                        && Generics.argumentsFor(function, SourceType.of(instance))
                                .isPresent()
                : !Generics.isGeneric(function)
                        && (!Damage.of(file).mayHideLayouts()
                                || implied(function, file, CoreForms.AS_WRITTEN)
                                        .open()
                                        .isEmpty());
    }

    /** As an {@code instantiate} or a {@code %generate} lists it. */
    static Prototype listed(Instance instance, CoreForms forms) {
        Prototype all = of(WrittenType.of(instance), PikaResource.of(instance), forms);
        // A type's own name is refused where it stands. What is left open is hidden in a `type` name.
        boolean namesType = EcoreUtil2.getAllContentsOfType(instance, NamedType.class).stream()
                .anyMatch(named -> named.getDeclaration() instanceof DataDeclaration);
        return new Prototype(
                all.positions,
                all.layouts,
                namesType ? List.of() : all.ambiguity().stream().toList());
    }

    /** As the signature has it, with each data type in the only layout that {@code file} sees. */
    static Prototype implied(Signature signature, PikaResource file, CoreForms forms) {
        return of(WrittenType.of(signature.getType()), file, forms);
    }

    private static Prototype of(WrittenType function, PikaResource file, CoreForms forms) {
        List<Form> positions = new ArrayList<>();
        List<TypeDeclaration> layouts = new ArrayList<>();
        List<Open> open = new ArrayList<>();
        LayoutTerms terms = new LayoutTerms(forms.layouts()).telling(layouts::add);
        LayoutChoices seen = LayoutChoices.of(file.model());
        LayoutTerms.Chooser first = type -> {
            List<LayoutDeclaration> choices = seen.declared(type);
            if (choices.size() != 1) {
                open.add(new Open(type.show(), seen.names(type)));
            }
            return Optional.of(choices.isEmpty() ? type.declaration() : choices.get(0));
        };
        for (WrittenType position : function.positions()) {
            positions.add(
                    forms.type(position.type()) instanceof Type.Data type
                            ? forms.form(terms.filled(terms.stated(position), position.type(), first), type)
                                    .with(CoreForms.mode(position, Mode.READONLY))
                            : forms.form(position, Mode.READONLY));
        }
        return of(positions, layouts, open);
    }

    /** A result is always the caller's, so a mode written on it says nothing. */
    private static Prototype of(List<Form> written, List<TypeDeclaration> layouts, List<Open> open) {
        List<Form> positions = new ArrayList<>(written);
        int last = positions.size() - 1;
        if (positions.get(last) instanceof Form.Laid result) {
            positions.set(last, result.with(Mode.READONLY));
        }
        return new Prototype(List.copyOf(positions), List.copyOf(layouts), List.copyOf(open));
    }

    /** The first position that has several layouts to choose from. */
    public Optional<Open> ambiguity() {
        return open.stream().filter(position -> !position.choices().isEmpty()).findFirst();
    }

    public List<Form> parameters() {
        return positions.subList(0, positions.size() - 1);
    }

    public Form result() {
        return positions.get(positions.size() - 1);
    }

    /** As it would be written after {@code instantiate}. */
    public String show() {
        return CoreForms.showInstance(positions);
    }
}
