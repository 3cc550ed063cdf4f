package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pika.lang.core.Export;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.specialise.Provenance;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.ProcedureSignature.Role;
import org.pika.lang.ownership.Translation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/**
 * Makes a procedure of each routine for each choice of modes that a call needs. It starts from what C sees: the exports,
 * and the constructors, copy and free of each layout that the header shows.
 */
public final class Ownership {
    private final FlatProgram program;
    private final GlobalNames names;
    private final ProcedureTable procedures;
    private final LayoutTable layouts;

    private Ownership(FlatProgram program) {
        this.program = program;
        this.names = new GlobalNames(program.source());
        this.procedures = new ProcedureTable(program, names);
        this.layouts = procedures.layouts();
    }

    /** Translates the optimised routines. Their meaning and its provenance are only passed along. */
    public static Translation run(FlatProgram meaning, Provenance provenance, FlatProgram optimised) {
        PartialStructs.checkBoundary(optimised);
        Ownership pass = new Ownership(LayoutsInUse.prune(optimised));
        Program source = pass.program.source();
        source.layouts().values().stream()
                .filter(layout -> pass.procedures.isShown(layout)
                        && !isEnumeration(layout)
                        && PartialStructs.within(pass.layouts, layout).isEmpty()
                        && !layout.representation().isArray())
                .forEach(pass::exportMembers);
        optimised.entries().forEach(pass::export);
        for (Layout layout : source.layouts().values()) {
            // The C of an array's other primitives, and what C itself gets of it, rest on these two.
            if (layout.representation().isArray()) {
                pass.procedures.copy(layout);
                pass.procedures.free(layout);
            }
        }
        List<OwnedProcedure> written = NeedlessTests.drop(pass.procedures.writeAll());
        return new Translation(
                source,
                meaning,
                provenance,
                RecursionAnalysis.mark(written, source).stream()
                        .map(each -> SelectChild.run(each, pass.layouts))
                        .toList(),
                pass.procedures.usages());
    }

    /** C gets these as constants. A layout that is nothing but the null pointer is none. */
    private static boolean isEnumeration(Layout layout) {
        return layout.size() == 0
                && !(layout.cases().size() == 1
                        && layout.representation().immediate(0).isPresent());
    }

    private void exportMembers(Layout layout) {
        LayoutRoutines routines = new LayoutRoutines(layouts);
        if (layout.size() > 0) {
            for (Layout.Case each : layout.cases()) {
                Routine routine = routines.constructor(layout, each.constructor());
                String name = names.member(layout, each.constructor().name());
                procedures.export(
                        Role.CONSTRUCTOR, name, narrowed(procedures.consuming(routine), each.variant()), routine);
            }
        }
        ProcedureSignature copy = procedures.copy(layout);
        if (!copy.isExport()) {
            Routine forwarding = routines.forwarding(layout, layout, copy.origin());
            procedures.export(Role.COPY, names.member(layout, "copy"), copy.forms(), forwarding);
        }
        procedures.free(layout);
    }

    /** C passes a narrow field in the type that it has in the struct. */
    private static Form.Arrow narrowed(Form.Arrow constructor, Variant variant) {
        List<Form> fields = new ArrayList<>();
        for (Slot.Field field : variant.fields()) {
            fields.add(
                    field.needsTest()
                            ? new Form.Narrow(field.width())
                            : constructor.parameters().get(fields.size()));
        }
        return new Form.Arrow(fields, constructor.result());
    }

    private void export(EntryPoint entry) {
        Export export = entry.export();
        Routine routine = program.routines().get(entry.routine());
        Form.Arrow forms = new Form.Arrow(
                export.parameters().stream().map(procedures::moded).toList(), export.result());
        if (needsWrapper(forms) || !procedures.exportInstance(export.cName(), forms, routine)) {
            procedures.export(Role.WRAPPER, export.cName(), forms, wrapper(export, forms, routine));
        }
        // A pointer's type in C is read off the call through it, so that is stated even if it is never made.
        Foreign.pointersOf(export).forEach(procedures::foreign);
    }

    /** Between themselves, routines pass whole words, none by address, and are told the links of their result. */
    private boolean needsWrapper(Form.Arrow forms) {
        return Stream.concat(forms.parameters().stream(), Stream.of(forms.result()))
                        .anyMatch(form -> form instanceof Form.ByAddress || form instanceof Form.Narrow)
                || forms.result() instanceof Form.Laid laid
                        && !LayoutTable.parameters(layouts.named(laid.layout())).isEmpty();
    }

    private static Routine wrapper(Export export, Form.Arrow forms, Routine routine) {
        Position position = export.position();
        Operation call =
                new Operation.Call(routine.name(), Value.uses(routine.parameters(), position), forms, position);
        Body body = Body.returning(new Variable("outcome", routine.result()), call, position);
        return new Routine(
                "%" + export.cName(),
                routine.origin(),
                routine.meaning(),
                routine.parameters(),
                routine.result(),
                body);
    }
}
