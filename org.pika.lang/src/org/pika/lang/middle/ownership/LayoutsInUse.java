package org.pika.lang.middle.ownership;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pika.lang.core.Export;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.Routine;

/** Finds the implicit layouts that a file pays for, and those that its header shows. */
final class LayoutsInUse {
    private LayoutsInUse() {}

    /** The program without the implicit layouts that no value has. */
    static FlatProgram prune(FlatProgram program) {
        Program source = program.source();
        List<Form> forms = new ArrayList<>(atBoundary(program));
        for (Routine routine : program.routines().values()) {
            forms.add(routine.result());
            routine.parameters().forEach(parameter -> forms.add(parameter.form()));
            for (Body node : routine.body().nodes()) {
                if (node instanceof Body.Let let) {
                    forms.add(let.variable().form());
                }
            }
        }
        Program pruned = source.withLayouts(within(source, forms, layout -> !layout.isImplicit()));
        return new FlatProgram(pruned, program.routines(), program.foreign(), program.entries());
    }

    /** The layouts whose constructors, copy and free C gets from this file: its own, and the implicit ones that C meets. */
    static Set<String> shown(FlatProgram program) {
        Program source = program.source();
        return within(source, atBoundary(program), source::declares).stream()
                .filter(name -> source.layouts().get(name).isImplicit()
                        || source.declares(source.layouts().get(name)))
                .collect(Collectors.toSet());
    }

    private static List<Form> atBoundary(FlatProgram program) {
        List<Form> forms = new ArrayList<>();
        for (Export export : program.source().exports()) {
            forms.addAll(export.parameters());
            forms.add(export.result());
        }
        for (Foreign function : Iterables.filter(
                program.foreign().values(), each -> each.primitive().isEmpty())) {
            forms.addAll(function.forms().parameters());
            forms.add(function.forms().result());
        }
        return forms;
    }

    private static Set<String> within(Program source, List<Form> forms, Predicate<Layout> isRoot) {
        Set<String> roots = new HashSet<>();
        Iterables.filter(forms, Form.Laid.class).forEach(form -> roots.add(form.layout()));
        source.layouts().values().stream().filter(isRoot).forEach(layout -> roots.add(layout.name()));
        return source.layoutsWithin(roots);
    }
}
