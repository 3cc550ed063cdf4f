package org.pika.lang.middle.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Family;
import org.pika.lang.core.Form;
import org.pika.lang.core.LayoutFamily;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.layouts.LayoutCatalogue;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** The layouts that the types of a program may take. An instance is made when a value first has it. */
public final class LayoutOptions {
    private final Program program;
    private final LayoutCatalogue catalogue;
    private final Map<Family, List<LayoutFamily>> families = new HashMap<>();

    public LayoutOptions(Program program) {
        this.program = program;
        this.catalogue = LayoutCatalogue.of(program);
        program.families().values().forEach(family -> families.computeIfAbsent(family.type(), type -> new ArrayList<>())
                .add(family));
    }

    /** The program with every instance that has been asked for. */
    public Program program() {
        return program.withLayouts(catalogue.all());
    }

    DataType declaration(Type.Data type) {
        return program.types().get(type.name());
    }

    LayoutFamily family(String name) {
        return program.families().get(name);
    }

    /** What a form says of its layout. */
    public LayoutTerm term(Form form) {
        if (form instanceof Form.Laid laid) {
            return catalogue.term(laid.layout());
        }
        return form instanceof Form.Partial partial ? partial.layout() : LayoutTerm.OPEN;
    }

    /** The form of a value in a layout of which nothing is open. */
    Form.Laid form(LayoutTerm term, Type.Data type) {
        return new Form.Laid(type, catalogue.name((LayoutTerm.Applied) term, type), Form.Mode.UNSTATED);
    }

    /** The forms of a constructor's fields, as far as that of the whole decides them. */
    public List<Form> fieldForms(Form whole, Constructor constructor) {
        List<Form> forms = new ArrayList<>();
        if (!(whole instanceof Form.Laid laid)) {
            fields(term(whole), constructor)
                    .forEach(term -> forms.add(Form.stating(constructor.fields().get(forms.size()), term)));
        } else if (catalogue.named(laid.layout()).variant(constructor) instanceof Variant.Block block) {
            for (Slot.Field field : block.fields()) {
                Type type = constructor.fields().get(forms.size());
                forms.add(field.nested()
                        .<Form>map(inner -> new Form.Laid((Type.Data) type, inner.layout(), Form.Mode.UNSTATED))
                        .orElseGet(() -> new Form.Plain(type)));
            }
        }
        return forms;
    }

    Slot.Content itemOf(Form.Laid array) {
        return catalogue
                .named(array.layout())
                .representation()
                .blocks()
                .findFirst()
                .orElseThrow()
                .fields()
                .get(0)
                .content();
    }

    /** The forms of the fields as terms. Where the family is open, the fields are known only through the type's arguments. */
    List<LayoutTerm> fields(LayoutTerm whole, Constructor constructor) {
        Type.Data type = constructor.type();
        List<LayoutTerm> arguments = whole.arguments(type.arguments().size());
        if (whole.orElse(onlyFamily(type)) instanceof LayoutTerm.Applied applied) {
            return family(applied.family()).fields().get(constructor.index()).stream()
                    .map(field -> field.layout().at(arguments))
                    .toList();
        }
        WrittenSignature written = WrittenSignature.of(declaration(type), constructor);
        return written.parameters().stream()
                .map(field -> written.within(whole, field))
                .toList();
    }

    /** The type's family with open arguments, if it can have no other. */
    LayoutTerm onlyFamily(Type.Data type) {
        List<LayoutFamily> all = of(type);
        return all.size() == 1 ? applied(all.get(0).name(), type) : LayoutTerm.OPEN;
    }

    /** Whether the type has a declared layout beside this one. */
    boolean hasRival(Type.Data type, String family) {
        return families.get(type.family()).stream()
                .anyMatch(other -> !other.isImplicit() && !other.name().equals(family));
    }

    /**
     * The families that are left for a value that nothing constrains: the type's declared ones. Those that the value's own
     * file can see come first, so an importer breaks nothing: where that file sees none and its importers do not agree on
     * one, the value has the implicit layout.
     */
    List<String> choices(Type.Data type, Position position) {
        List<LayoutFamily> all = of(type);
        List<String> declared = all.stream()
                .filter(family -> !family.isImplicit())
                .map(LayoutFamily::name)
                .toList();
        Set<String> visible = program.visibleLayouts().getOrDefault(position.file(), Set.of());
        List<String> near = declared.stream().filter(visible::contains).toList();
        if (!near.isEmpty() || declared.size() == 1 || declared.size() == all.size()) {
            return near.isEmpty() ? declared : near;
        }
        return all.stream()
                .filter(LayoutFamily::isImplicit)
                .map(LayoutFamily::name)
                .toList();
    }

    static LayoutTerm.Applied applied(String family, Type.Data type) {
        return new LayoutTerm.Applied(
                family, LayoutTerm.OPEN.arguments(type.arguments().size()));
    }

    private List<LayoutFamily> of(Type.Data type) {
        return families.getOrDefault(type.family(), List.of()).stream()
                .filter(family -> family.laysOut(type))
                .toList();
    }
}
