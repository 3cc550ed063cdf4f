package org.pika.lang.output.certificate;

import java.util.ArrayList;
import java.util.List;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Export;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.output.certificate.Promise.Duty;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.synth.representation.Slot;

/** Finds in the source what C is promised of a procedure, or promises of one that it supplies. */
record Promises(LayoutTable layouts) {
    Promise ofExport(Export export, OwnedProcedure procedure) {
        return promise(procedure, Duty.COMPUTE, passed(export.parameters()), export.result());
    }

    /** It takes its fields over, and C passes a narrow one at the width that it has in the layout. */
    Promise ofConstructor(Constructor constructor, OwnedProcedure procedure) {
        Layout layout = layoutOf(procedure);
        List<Form> fields = new ArrayList<>();
        for (Variable field : layouts.fields(layout, constructor)) {
            Slot.Field slot = layout.variant(constructor).fields().get(fields.size());
            fields.add(
                    slot.needsTest()
                            ? new Form.Narrow(slot.width())
                            : field.form().with(Form.Mode.MUTABLE));
        }
        return promise(procedure, Duty.COMPUTE, fields, LayoutTable.form(layout, Form.Mode.UNSTATED));
    }

    /** A copy or a free that C can call. */
    Promise ofMember(OwnedProcedure procedure) {
        boolean frees = procedure.signature().role() == ProcedureSignature.Role.FREE;
        Form root = LayoutTable.form(layoutOf(procedure), frees ? Form.Mode.MUTABLE : Form.Mode.READONLY);
        return promise(procedure, frees ? Duty.FREE : Duty.COPY, List.of(root), root);
    }

    Promise ofSupplied(Foreign function, OwnedProcedure procedure) {
        return promise(
                procedure,
                Duty.SUPPLY,
                passed(function.forms().parameters()),
                function.forms().result());
    }

    /** The source has no layouts for a primitive of arrays. */
    Promise ofPrimitive(OwnedProcedure procedure) {
        ProcedureSignature signature = procedure.signature();
        Duty duty =
                switch (signature.role()) {
                    case FREE -> Duty.FREE;
                    case COPY, CONVERSION -> Duty.COPY;
                    default -> Duty.SUPPLY;
                };
        return promise(
                procedure,
                duty,
                signature.forms().parameters(),
                signature.forms().result());
    }

    /** A value that owns no memory in C is passed whole, so the callee has its own. */
    private List<Form> passed(List<Form> parameters) {
        return parameters.stream()
                .map(form -> form instanceof Form.Laid laid
                                && layouts.named(laid.layout()).representation().isPlain()
                        ? form.with(Form.Mode.MUTABLE)
                        : form)
                .toList();
    }

    private Layout layoutOf(OwnedProcedure member) {
        return layouts.named(((Form.Laid) member.signature().forms().result()).layout());
    }

    private Promise promise(OwnedProcedure procedure, Duty duty, List<Form> parameters, Form result) {
        return new Promise(
                layouts, procedure.signature().name(), duty, new Form.Arrow(parameters, result), procedure.head());
    }
}
