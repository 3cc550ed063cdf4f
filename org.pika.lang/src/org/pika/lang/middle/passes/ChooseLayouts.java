package org.pika.lang.middle.passes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.TranslationProblem;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.inference.LayoutDefaults;
import org.pika.lang.middle.inference.LayoutFlow;
import org.pika.lang.middle.inference.LayoutOptions;
import org.pika.lang.source.SourceLimits;
import org.pika.synth.graph.Components;

/** Makes an instance of each routine for each choice of layouts, with every conversion explicit. */
public final class ChooseLayouts {
    private final FlatProgram program;
    private final Components<String> recursion;
    private final LayoutOptions options;
    private final LayoutFlow flow;
    private final Map<String, Foreign> foreign = new LinkedHashMap<>();
    private final Map<Instance, String> names = new HashMap<>();
    private final Deque<Instance> pending = new ArrayDeque<>();

    /** A routine at layouts. */
    record Instance(String routine, Form.Arrow forms, LayoutDefaults defaults) {}

    private ChooseLayouts(FlatProgram program) {
        this.program = program;
        this.recursion = program.recursion();
        this.options = new LayoutOptions(program.source());
        this.flow = new LayoutFlow(program, options);
    }

    public static FlatProgram run(FlatProgram program) {
        ChooseLayouts pass = new ChooseLayouts(program);
        List<EntryPoint> entries = program.entries().stream().map(pass::entry).toList();
        Map<String, Routine> routines = new LinkedHashMap<>();
        while (!pass.pending.isEmpty()) {
            Instance instance = pass.pending.pop();
            String name = pass.names.get(instance);
            routines.put(name, new LayoutInference(pass, instance).routine(name));
        }
        return new FlatProgram(pass.options.program(), routines, pass.foreign, entries);
    }

    private EntryPoint entry(EntryPoint entry) {
        Foreign.pointersOf(entry.export())
                .forEach(name -> foreign.put(name, program.foreign().get(name)));
        Form.Arrow forms = new Form.Arrow(
                entry.export().parameters().stream().map(ChooseLayouts::stored).toList(),
                stored(entry.export().result()));
        return new EntryPoint(
                entry.export(),
                instance(
                        entry.routine(),
                        forms,
                        new LayoutDefaults(options),
                        entry.export().position()));
    }

    /** The form of a variable that holds such an argument: a layout has no mode there, and a scalar no address. */
    static Form stored(Form form) {
        if (form.statesLayout()) {
            return form.with(Form.Mode.UNSTATED);
        }
        return form instanceof Form.ByAddress || form instanceof Form.Narrow ? new Form.Plain(form.type()) : form;
    }

    FlatProgram program() {
        return program;
    }

    LayoutOptions options() {
        return options;
    }

    LayoutFlow flow() {
        return flow;
    }

    boolean isRecursive(String caller, String callee) {
        return recursion.together(caller, callee);
    }

    /** The forms that a callee's signature gives. A foreign function keeps those of its first call. */
    Form.Arrow signature(String callee) {
        Routine routine = program.routines().get(callee);
        if (routine == null) {
            return foreign.getOrDefault(callee, program.foreign().get(callee)).forms();
        }
        return new Form.Arrow(routine.parameters().stream().map(Variable::form).toList(), routine.result());
    }

    /** The name of a callee at these layouts. Parts and closures inherit the caller's defaults. */
    String instance(String callee, Form.Arrow forms, LayoutDefaults inherited, Position position) {
        Routine routine = program.routines().get(callee);
        if (routine == null) {
            foreign.computeIfAbsent(callee, name -> settled(program.foreign().get(name), forms));
            return callee;
        }
        List<Form> positions = new ArrayList<>(forms.parameters());
        positions.add(forms.result());
        LayoutDefaults defaults =
                switch (routine.origin().kind()) {
                    case FUNCTION -> new LayoutDefaults(options).then(positions);
                    case CLOSURE -> new LayoutDefaults(options).then(positions).then(inherited);
                    case PART -> inherited.then(positions);
                };
        Instance instance = new Instance(callee, forms, defaults);
        if (!names.containsKey(instance)) {
            if (names.size() == SourceLimits.SPECIALISATIONS) {
                throw new CompileException(
                        new TranslationProblem.TooManySpecialisations(position, SourceLimits.SPECIALISATIONS));
            }
            names.put(instance, callee + "@" + names.size());
            pending.add(instance);
        }
        return names.get(instance);
    }

    /** The name of a primitive at the layout of its array. */
    String primitive(Foreign function, Form.Laid array, Form.Arrow forms) {
        String name = Stream.concat(Stream.of(array), forms.parameters().stream())
                .flatMap(form -> form instanceof Form.Laid laid ? Stream.of(laid.layout()) : Stream.empty())
                .distinct()
                .collect(Collectors.joining(" ", function.name() + " ", ""));
        foreign.computeIfAbsent(
                name, key -> new Foreign(name, forms, function.doc(), function.position(), function.primitive()));
        return name;
    }

    private static Foreign settled(Foreign function, Form.Arrow used) {
        List<Form> parameters = new ArrayList<>();
        for (Form declared : function.forms().parameters()) {
            parameters.add(settled(declared, used.parameters().get(parameters.size())));
        }
        Form.Arrow forms = new Form.Arrow(parameters, settled(function.forms().result(), used.result()));
        return new Foreign(function.name(), forms, function.doc(), function.position());
    }

    private static Form settled(Form declared, Form used) {
        boolean consumes = declared instanceof Form.Laid laid && laid.mode() == Form.Mode.MUTABLE;
        return used instanceof Form.Laid laid ? laid.with(consumes ? Form.Mode.MUTABLE : Form.Mode.READONLY) : declared;
    }
}
