package org.pika.lang.middle.ownership;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.ExternProblem;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.ownership.ProcedureSignature;

/** Keeps a layout that leaves members of C's struct out, and any that holds one, to being read. */
final class PartialStructs {
    private PartialStructs() {}

    /** The partial layout that a value in this one may have a block of. */
    static Optional<String> within(LayoutTable layouts, Layout layout) {
        if (layouts.program().layouts().values().stream()
                .noneMatch(each -> each.representation().isPartial())) {
            return Optional.empty();
        }
        return layouts.program().layoutsWithin(List.of(layout.name())).stream()
                .filter(name -> layouts.named(name).representation().isPartial())
                .findFirst();
    }

    /** Nothing else hands a procedure such a value to own, so none is ever freed. */
    static void checkBoundary(FlatProgram program) {
        LayoutTable layouts = new LayoutTable(program.source());
        program.entries().stream()
                .map(EntryPoint::export)
                .forEach(export -> check(layouts, export.parameters(), export.result(), export.position()));
        program.foreign()
                .values()
                .forEach(each ->
                        check(layouts, each.forms().parameters(), each.forms().result(), each.position()));
    }

    private static void check(LayoutTable layouts, List<Form> parameters, Form result, Position position) {
        if (result instanceof Form.Laid laid) {
            requireWhole(layouts, layouts.named(laid.layout()), "a result", position);
        }
        parameters.stream()
                .filter(ProcedureSignature::consumes)
                .forEach(form ->
                        requireWhole(layouts, layouts.named(((Form.Laid) form).layout()), "`mutable`", position));
    }

    /** The use completes "it cannot be". */
    static void requireWhole(LayoutTable layouts, Layout layout, String use, Position position) {
        within(layouts, layout).ifPresent(partial -> {
            throw new CompileException(new ExternProblem.PartialStruct(position, layout.name(), partial, use));
        });
    }
}
