package org.pika.lang.middle.passes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.TranslationProblem;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.source.SourceLimits;
import org.pika.synth.graph.Components;

/** Makes an instance of each routine for each choice of layouts, with every conversion explicit. */
public final class ChooseLayouts {
    private final FlatProgram program;
    private final Components<String> recursion;
    private final Map<Type, List<String>> layoutsByType = new HashMap<>();
    private final Map<Type, String> implicitLayouts = new HashMap<>();
    private final Map<String, Foreign> foreign = new LinkedHashMap<>();
    private final Map<Instance, String> names = new HashMap<>();
    private final Deque<Instance> pending = new ArrayDeque<>();

    /**
     * A routine at layouts.
     *
     * @param defaults the layouts that unconstrained values take, for the types that have several
     */
    record Instance(String routine, Form.Arrow forms, Map<Type, Form> defaults) {}

    private ChooseLayouts(FlatProgram program) {
        this.program = program;
        this.recursion = program.recursion();
        for (Layout layout : program.source().layouts().values()) {
            if (layout.isImplicit()) {
                implicitLayouts.put(layout.type(), layout.name());
            } else {
                layoutsByType
                        .computeIfAbsent(layout.type(), type -> new ArrayList<>())
                        .add(layout.name());
            }
        }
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
        return new FlatProgram(program.source(), routines, pass.foreign, entries);
    }

    private EntryPoint entry(EntryPoint entry) {
        Form.Arrow forms = new Form.Arrow(
                entry.export().parameters().stream().map(ChooseLayouts::stored).toList(),
                stored(entry.export().result()));
        return new EntryPoint(
                entry.export(),
                instance(entry.routine(), forms, Map.of(), entry.export().position()));
    }

    /** The form of a variable that holds such an argument: a layout has no mode there, and a scalar no address. */
    static Form stored(Form form) {
        if (form instanceof Form.Laid laid) {
            return laid.with(Form.Mode.UNSTATED);
        }
        return form instanceof Form.ByAddress ? new Form.Plain(form.type()) : form;
    }

    FlatProgram program() {
        return program;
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
    String instance(String callee, Form.Arrow forms, Map<Type, Form> inherited, Position position) {
        Routine routine = program.routines().get(callee);
        if (routine == null) {
            foreign.computeIfAbsent(callee, name -> settled(program.foreign().get(name), forms));
            return callee;
        }
        Origin.Kind kind = routine.origin().kind();
        Map<Type, Form> defaults = new HashMap<>(kind == Origin.Kind.PART ? inherited : Map.of());
        List<Form> positions = new ArrayList<>(forms.parameters());
        positions.add(forms.result());
        Set<Type> seen = new HashSet<>();
        for (Form form : positions) {
            if (seen.add(form.type()) && form instanceof Form.Laid laid && hasRival(laid)) {
                defaults.putIfAbsent(form.type(), form);
            }
        }
        if (kind == Origin.Kind.CLOSURE) {
            inherited.forEach(defaults::putIfAbsent);
        }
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

    /** Whether the type has a declared layout beside this one. */
    private boolean hasRival(Form.Laid form) {
        return layoutsByType.getOrDefault(form.type(), List.of()).stream()
                .anyMatch(name -> !name.equals(form.layout()));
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

    /**
     * The type's only declared layout. Those that the value's own file can see come first, so an importer breaks nothing:
     * where that file sees none and its importers do not agree on one, the value has the implicit layout.
     */
    Form onlyLayout(Type.Data type, Position position) {
        List<String> all = layoutsByType.getOrDefault(type, List.of());
        Set<String> visible = program.source().visibleLayouts().getOrDefault(position.file(), Set.of());
        List<String> near = all.stream().filter(visible::contains).toList();
        List<String> choices = near.isEmpty() ? all : near;
        if (choices.size() == 1) {
            return new Form.Laid(type, choices.get(0), Form.Mode.UNSTATED);
        }
        if (near.isEmpty() && implicitLayouts.containsKey(type)) {
            return new Form.Laid(type, implicitLayouts.get(type), Form.Mode.UNSTATED);
        }
        throw new CompileException(new TranslationProblem.AmbiguousLayout(position, type.name(), choices));
    }
}
