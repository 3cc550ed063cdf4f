package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.ProcedureSignature.Role;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;

/** The primitives of one file's arrays. They have contracts and no bodies, and name the procedures that they need for items. */
final class ArrayProcedures {
    private final ProcedureTable procedures;
    private final LayoutTable layouts;
    private final GlobalNames names;
    private final Map<Key, ProcedureSignature> declared = new HashMap<>();

    /** A conversion that may trap is stated for each line, which it then names. */
    private record Key(ArrayPrimitive primitive, Form.Arrow forms, Optional<String> line) {}

    ArrayProcedures(ProcedureTable procedures, LayoutTable layouts, GlobalNames names) {
        this.procedures = procedures;
        this.layouts = layouts;
        this.names = names;
    }

    ProcedureSignature of(Foreign function) {
        ArrayPrimitive primitive = function.primitive().orElseThrow();
        ArrayOperation operation = primitive.operation();
        List<Form> forms = new ArrayList<>();
        for (Form form : function.forms().parameters()) {
            boolean isLent = operation.operands().get(forms.size()).isLent();
            forms.add(form instanceof Form.Laid laid ? procedures.moded(layouts.named(laid.layout()), !isLent) : form);
        }
        Form result = function.forms().result();
        Layout array =
                layoutOf(operation.arrayPosition() < forms.size() ? forms.get(operation.arrayPosition()) : result);
        String name = operation == ArrayOperation.TEXT ? "string_literal" : operation.word() + "_" + array.name();
        Optional<ProcedureSignature> pair = Optional.of(result)
                .filter(it -> operation.result() == ArrayOperation.Part.PAIR)
                .map(it -> procedures.constructor(layoutOf(it)));
        return declare(Role.FOREIGN, name, primitive, new Form.Arrow(forms, result), pair, function.position());
    }

    ProcedureSignature free(Layout array) {
        Form root = procedures.moded(array, true);
        Optional<ProcedureSignature> helper =
                item(array).filter(it -> it.size() > 0).map(procedures::free);
        return declare(
                Role.FREE,
                "release_" + array.name(),
                new ArrayPrimitive(ArrayOperation.FREE),
                new Form.Arrow(List.of(root), root),
                helper,
                array.position());
    }

    /** With one layout on both sides this is its copy. It only reads its argument. */
    ProcedureSignature conversion(Layout from, Layout to, Position position) {
        Form.Arrow forms =
                new Form.Arrow(List.of(procedures.moded(from, false)), LayoutTable.form(to, Form.Mode.UNSTATED));
        if (from.name().equals(to.name())) {
            Optional<ProcedureSignature> helper =
                    item(from).filter(it -> it.size() > 0).map(procedures::copy);
            return declare(
                    Role.COPY, "retain_" + to.name(), new ArrayPrimitive(ArrayOperation.COPY), forms, helper, position);
        }
        Optional<ProcedureSignature> helper =
                item(from).map(it -> procedures.conversion(procedures.moded(it, false), item(to).orElseThrow()));
        return declare(
                Role.CONVERSION,
                "copy_" + from.name() + "_to_" + to.name(),
                new ArrayPrimitive(ArrayOperation.CONVERT),
                forms,
                helper,
                position);
    }

    private Optional<Layout> item(Layout array) {
        return array.representation().item().nested().map(it -> layouts.named(it.layout()));
    }

    private Layout layoutOf(Form form) {
        return layouts.named(((Form.Laid) form).layout());
    }

    private ProcedureSignature declare(
            Role role,
            String wish,
            ArrayPrimitive primitive,
            Form.Arrow forms,
            Optional<ProcedureSignature> helper,
            Position position) {
        Optional<String> line = Optional.of(position.fileAndLine())
                .filter(it -> role == Role.CONVERSION
                        && layoutOf(forms.result())
                                .representation()
                                .item()
                                .width()
                                .isNarrow());
        return declared.computeIfAbsent(new Key(primitive, forms, line), key -> {
            String name = names.claim(List.of(wish));
            Origin origin =
                    new Origin(Origin.Kind.FUNCTION, primitive.operation().word(), name, "", position);
            return procedures.assumed(new ProcedureSignature(
                    role,
                    name,
                    names.relation(name),
                    false,
                    forms,
                    List.of(),
                    origin,
                    Optional.of(primitive.using(helper.map(ProcedureSignature::name)))));
        });
    }
}
