package org.pika.lang.ownership;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.TranslationProblem;
import org.pika.lang.flat.FlatProgram;
import org.pika.lang.flat.Foreign;
import org.pika.lang.flat.Operation;
import org.pika.lang.flat.Origin;
import org.pika.lang.flat.Routine;
import org.pika.lang.ownership.Signature.Role;
import org.pika.lang.source.Limits;
import org.pika.synth.graph.Components;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;

/** The procedures of one file. Each is declared when it is first asked for, and written later. */
final class Procedures {
    private final FlatProgram program;
    private final Layouts layouts;
    private final LayoutRoutines layoutRoutines;
    private final Components<String> recursion;
    private final Appetites appetites;
    private final GlobalNames names;
    private final Journal journal;
    private final Map<List<Object>, Signature> declared = new HashMap<>();
    private final Deque<Supplier<Procedure>> pending = new ArrayDeque<>();

    Procedures(FlatProgram program, GlobalNames names) {
        this.program = program;
        this.layouts = new Layouts(program.source());
        this.layoutRoutines = new LayoutRoutines(layouts);
        this.recursion = program.recursion();
        this.appetites = new Appetites(program, layouts, recursion);
        this.names = names;
        this.journal = new Journal(program.source());
    }

    /** Writes each procedure that has been asked for, and those that it turns out to call. */
    List<Procedure> writeAll() {
        List<Procedure> written = new ArrayList<>();
        while (!pending.isEmpty()) {
            written.add(pending.pop().get());
        }
        return written;
    }

    Layouts layouts() {
        return layouts;
    }

    Appetites appetites() {
        return appetites;
    }

    Journal journal() {
        return journal;
    }

    boolean isRecursive(String caller, String callee) {
        return recursion.together(caller, callee);
    }

    boolean isForeign(Operation.Call call) {
        return program.foreign().containsKey(call.callee());
    }

    String functionOf(Operation.Call call) {
        return isForeign(call)
                ? call.callee()
                : program.routines().get(call.callee()).origin().function();
    }

    /** A layout with a mode. One without memory has just one. */
    Form.Laid moded(Layout layout, boolean consumed) {
        return Layouts.form(layout, consumed || layout.size() == 0 ? Form.Mode.MUTABLE : Form.Mode.READONLY);
    }

    Form moded(Form form) {
        return form instanceof Form.Laid laid ? moded(layouts.named(laid.layout()), Signature.consumes(laid)) : form;
    }

    private Signature declare(
            Role role, String name, boolean isExport, Form.Arrow forms, List<Shape> spares, Origin origin) {
        if (declared.size() >= Limits.SPECIALISATIONS) {
            throw new CompileException(
                    new TranslationProblem.TooManySpecialisations(origin.position(), Limits.SPECIALISATIONS));
        }
        return new Signature(role, name, names.relation(name), isExport, forms, spares, origin);
    }

    private Signature schedule(Signature signature, Function<Signature, Procedure> plan) {
        pending.add(() -> plan.apply(signature));
        return signature;
    }

    private Signature plan(
            Role role, String name, boolean isExport, Form.Arrow forms, List<Shape> spares, Routine routine) {
        return schedule(
                declare(role, name, isExport, forms, spares, routine.origin()),
                signature -> new Planner(this, signature, routine).procedure());
    }

    /** Declares a procedure that only C calls. */
    void export(Role role, String name, Form.Arrow forms, Routine routine) {
        plan(role, name, true, forms, List.of(), routine);
    }

    /** Makes an export of the routine's instance at these modes, unless that has another name already. */
    boolean exportInstance(String name, Form.Arrow forms, Routine routine) {
        List<Object> key = List.of(routine.name(), forms.parameters(), List.of());
        if (declared.containsKey(key)) {
            return false;
        }
        declared.put(key, plan(Role.ROUTINE, name, true, forms, List.of(), routine));
        return true;
    }

    /** The procedure for a call. Of {@code modes}, only the entries for data arguments count. */
    Signature instance(String callee, List<Form> modes, List<Shape> spares) {
        Routine routine = program.routines().get(callee);
        if (routine == null) {
            return foreign(callee);
        }
        List<Form> forms = new ArrayList<>();
        routine.parameters().forEach(each -> forms.add(each.isData() ? modes.get(forms.size()) : each.form()));
        Form.Arrow arrow = new Form.Arrow(forms, routine.result());
        return declared.computeIfAbsent(
                List.of(callee, forms, spares),
                key -> plan(Role.ROUTINE, names.claim(wishes(routine, arrow, spares)), false, arrow, spares, routine));
    }

    /** The function's name, or that with what tells this instance from the others. */
    private List<String> wishes(Routine routine, Form.Arrow forms, List<Shape> spares) {
        String stem = routine.origin().stem();
        List<String> laid = Stream.concat(forms.parameters().stream(), Stream.of(forms.result()))
                .filter(Form.Laid.class::isInstance)
                .map(form -> ((Form.Laid) form).layout())
                .distinct()
                .toList();
        if (laid.isEmpty() || routine.origin().kind() != Origin.Kind.FUNCTION) {
            return List.of(stem);
        }
        boolean consumes = forms.parameters().stream()
                .anyMatch(form -> Signature.consumes(form)
                        && layouts.named(((Form.Laid) form).layout()).size() > 0);
        String mode = !spares.isEmpty() ? "_reusing" : consumes ? "_consuming" : "_reading";
        return List.of(stem, stem + mode, stem + mode + "_" + String.join("_", laid));
    }

    Signature foreign(String name) {
        Foreign function = program.foreign().get(name);
        return declared.computeIfAbsent(List.of(Role.FOREIGN, name), key -> {
            Form.Arrow forms = new Form.Arrow(
                    function.forms().parameters().stream().map(this::moded).toList(),
                    function.forms().result());
            Origin origin = new Origin(Origin.Kind.FUNCTION, name, name, function.doc(), function.position());
            return schedule(declare(Role.FOREIGN, name, false, forms, List.of(), origin), this::assume);
        });
    }

    private Procedure assume(Signature signature) {
        ContractBuilder contract = new ContractBuilder(layouts, signature, new LocalNames());
        signature
                .forms()
                .parameters()
                .forEach(form -> contract.argument(form instanceof Form.Arrow ? "callback" : "arg", form));
        contract.result();
        contract.resultCell(Term.ANY);
        return new Procedure(signature, contract.specification(), Optional.empty(), Optional.empty());
    }

    Signature copy(Layout layout) {
        return conversion(moded(layout, false), layout);
    }

    Signature conversion(Form.Laid from, Layout to) {
        return declared.computeIfAbsent(List.of(Role.CONVERSION, from, to.name()), key -> {
            boolean copies = from.layout().equals(to.name());
            boolean consumes = Signature.consumes(from);
            boolean isExport = copies && isOwn(to) && Layouts.parameters(to).isEmpty();
            String stem =
                    copies ? "copy_" + to.name() : (consumes ? "move_" : "copy_") + from.layout() + "_to_" + to.name();
            Origin origin = LayoutRoutines.origin(
                    to,
                    copies
                            ? "A copy that shares no memory with the original."
                            : "The same value, laid out as `" + to.name() + "`.");
            return plan(
                    copies ? Role.COPY : Role.CONVERSION,
                    isExport ? names.member(to, "copy") : names.claim(List.of(stem)),
                    isExport,
                    new Form.Arrow(List.of(from), Layouts.form(to, Form.Mode.UNSTATED)),
                    List.of(),
                    layoutRoutines.conversion(layouts.named(from.layout()), to, consumes, origin));
        });
    }

    Signature free(Layout layout) {
        return declared.computeIfAbsent(List.of(Role.FREE, layout.name()), key -> {
            String name = isOwn(layout) ? names.member(layout, "free") : names.claim(List.of("free_" + layout.name()));
            return schedule(
                    walk(Role.FREE, name, isOwn(layout), layout, "Frees a value and all that it holds."),
                    signature -> new LayoutWalks(this, signature, layout).free());
        });
    }

    Signature relink(Layout layout, List<Integer> changed) {
        return declared.computeIfAbsent(
                List.of(Role.RELINK, layout.name(), changed),
                key -> schedule(
                        walk(
                                Role.RELINK,
                                names.claim(List.of("relink_" + layout.name())),
                                false,
                                layout,
                                "Moves a value under other layout parameters, in place."),
                        signature -> new LayoutWalks(this, signature, layout).relink(changed)));
    }

    private Signature walk(Role role, String name, boolean isExport, Layout layout, String doc) {
        Form root = moded(layout, true);
        return declare(
                role,
                name,
                isExport,
                new Form.Arrow(List.of(root), root),
                List.of(),
                LayoutRoutines.origin(layout, doc));
    }

    /** An importer has copies and frees of its own, so that its proof assumes nothing of other files. */
    private boolean isOwn(Layout layout) {
        return program.source().declares(layout.position());
    }
}
