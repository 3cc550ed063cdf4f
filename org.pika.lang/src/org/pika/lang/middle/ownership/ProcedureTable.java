package org.pika.lang.middle.ownership;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.TranslationProblem;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.ownership.Head;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.ProcedureSignature.Role;
import org.pika.lang.ownership.Translation;
import org.pika.lang.source.SourceLimits;
import org.pika.synth.graph.Components;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Width;

/** The procedures of one file. Each is declared when it is first asked for, and written later. */
final class ProcedureTable {
    private final FlatProgram program;
    private final LayoutTable layouts;
    private final LayoutRoutines layoutRoutines;
    private final Components<String> recursion;
    private final ReuseAnalysis reuse;
    private final ModeTable modes = new ModeTable();
    private final GlobalNames names;
    private final ArrayProcedures arrays;
    private final Set<String> shown;
    private final Set<Translation.Usage> usages = new LinkedHashSet<>();
    private final Map<Key, ProcedureSignature> declared = new HashMap<>();
    private final Deque<Supplier<OwnedProcedure>> pending = new ArrayDeque<>();

    /** What tells one procedure from the others. */
    private sealed interface Key {
        record Instance(String routine, List<Form> parameters, List<Shape> spares) implements Key {}

        record Supplied(String function) implements Key {}

        record Conversion(Form.Laid from, String to) implements Key {}

        record Construction(String layout) implements Key {}

        record Free(String layout) implements Key {}

        record Relink(String layout, List<Integer> changed) implements Key {}
    }

    ProcedureTable(FlatProgram program, GlobalNames names) {
        this.program = program;
        this.layouts = new LayoutTable(program.source());
        this.layoutRoutines = new LayoutRoutines(layouts);
        this.recursion = program.recursion();
        this.reuse = new ReuseAnalysis(program, layouts, recursion);
        this.names = names;
        this.arrays = new ArrayProcedures(this, layouts, names);
        this.shown = LayoutsInUse.shown(program);
    }

    /** Writes each procedure that has been asked for, and those that it turns out to call. */
    List<OwnedProcedure> writeAll() {
        List<OwnedProcedure> written = new ArrayList<>();
        while (!pending.isEmpty()) {
            written.add(pending.pop().get());
        }
        return written;
    }

    LayoutTable layouts() {
        return layouts;
    }

    ModeTable modes() {
        return modes;
    }

    ReuseAnalysis reuse() {
        return reuse;
    }

    void record(Translation.Usage usage) {
        if (program.source().declares(usage.position())) {
            usages.add(usage);
        }
    }

    List<Translation.Usage> usages() {
        return List.copyOf(usages);
    }

    boolean isRecursive(String caller, String callee) {
        return recursion.together(caller, callee);
    }

    boolean isForeign(Operation.Call call) {
        return program.foreign().containsKey(call.callee());
    }

    Optional<ArrayOperation> operation(Operation.Call call) {
        return program.primitive(call.callee()).map(ArrayPrimitive::operation);
    }

    /** Only what is supplied in C has narrow parameters by now. */
    NarrowPlace parameterOf(Operation.Call call, Width width) {
        return program.foreign().get(call.callee()).parameter(width);
    }

    String functionOf(Operation.Call call) {
        return isForeign(call)
                ? operation(call).map(ArrayOperation::word).orElse(call.callee())
                : program.routines().get(call.callee()).origin().function();
    }

    /** A layout with a mode. One without memory has just one, and so has one whose blocks can only be read. */
    Form.Laid moded(Layout layout, boolean consumed) {
        boolean isOwned = consumed && PartialStructs.within(layouts, layout).isEmpty();
        return LayoutTable.form(layout, isOwned || layout.size() == 0 ? Form.Mode.MUTABLE : Form.Mode.READONLY);
    }

    Form moded(Form form) {
        return form instanceof Form.Laid laid
                ? passed(layouts.named(laid.layout()), ProcedureSignature.consumes(laid))
                : form;
    }

    /** A routine always owns a plain value, since a copy costs nothing and one mode saves instances. */
    Form.Laid passed(Layout layout, boolean consumed) {
        return moded(layout, consumed || layout.representation().isPlain());
    }

    private ProcedureSignature declare(
            Role role, String name, boolean isExport, Form.Arrow forms, List<Shape> spares, Origin origin) {
        if (declared.size() >= SourceLimits.SPECIALISATIONS) {
            throw new CompileException(
                    new TranslationProblem.TooManySpecialisations(origin.position(), SourceLimits.SPECIALISATIONS));
        }
        return new ProcedureSignature(role, name, names.relation(name), isExport, forms, spares, origin);
    }

    private ProcedureSignature schedule(
            ProcedureSignature signature, Function<ProcedureSignature, OwnedProcedure> plan) {
        pending.add(() -> plan.apply(signature));
        return signature;
    }

    private ProcedureSignature plan(
            Role role, String name, boolean isExport, Form.Arrow forms, List<Shape> spares, Routine routine) {
        return schedule(
                declare(role, name, isExport, forms, spares, routine.origin()),
                signature -> new RoutinePlanner(this, signature, routine).procedure());
    }

    /** Declares a procedure that only C calls. */
    void export(Role role, String name, Form.Arrow forms, Routine routine) {
        plan(role, name, true, forms, List.of(), routine);
    }

    /** Makes an export of the routine's instance at these modes, unless that has another name already. */
    boolean exportInstance(String name, Form.Arrow forms, Routine routine) {
        Key key = new Key.Instance(routine.name(), forms.parameters(), List.of());
        if (declared.containsKey(key)) {
            return false;
        }
        declared.put(key, plan(Role.ROUTINE, name, true, forms, List.of(), routine));
        return true;
    }

    /** The procedure for a call. Of {@code modes}, only the entries for data arguments count. */
    ProcedureSignature instance(String callee, List<Form> modes, List<Shape> spares) {
        Routine routine = program.routines().get(callee);
        if (routine == null) {
            return foreign(callee);
        }
        List<Form> forms = new ArrayList<>();
        routine.parameters().forEach(each -> forms.add(each.isData() ? modes.get(forms.size()) : each.form()));
        Form.Arrow arrow = new Form.Arrow(forms, routine.result());
        return declared.computeIfAbsent(
                new Key.Instance(callee, forms, spares),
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
                .anyMatch(form -> ProcedureSignature.consumes(form) && layouts.ownsMemory(new Variable(stem, form)));
        String mode = !spares.isEmpty() ? "_reusing" : consumes ? "_consuming" : "_reading";
        return List.of(stem, stem + mode, stem + mode + "_" + String.join("_", laid));
    }

    ProcedureSignature foreign(String name) {
        Foreign function = program.foreign().get(name);
        if (function.primitive().isPresent()) {
            return arrays.of(function);
        }
        return declared.computeIfAbsent(new Key.Supplied(name), key -> {
            Form.Arrow forms = new Form.Arrow(
                    function.forms().parameters().stream().map(this::moded).toList(),
                    function.forms().result());
            Origin origin = new Origin(Origin.Kind.FUNCTION, name, name, function.doc(), function.position());
            return assumed(declare(Role.FOREIGN, name, false, forms, List.of(), origin));
        });
    }

    /** Adds a procedure that has only a contract. */
    ProcedureSignature assumed(ProcedureSignature signature) {
        return schedule(signature, this::assume);
    }

    private OwnedProcedure assume(ProcedureSignature signature) {
        HeadBuilder head = new HeadBuilder(layouts, signature, new PathState(signature, layouts));
        signature
                .primitive()
                .ifPresentOrElse(
                        primitive -> primitive.operation().operands().forEach(part -> head.argument(part.noun())),
                        () -> signature
                                .forms()
                                .parameters()
                                .forEach(form -> head.argument(form instanceof Form.Arrow ? "callback" : "arg")));
        Head whole = signature.role() == Role.FREE
                ? head.withoutResult(List.of())
                : head.withResult(head.resultLinks(), Optional.empty());
        return new OwnedProcedure(signature, whole, Optional.empty(), Optional.empty());
    }

    /** The procedure that builds the one constructor of a layout, and takes its fields over. */
    ProcedureSignature constructor(Layout layout) {
        return declared.computeIfAbsent(new Key.Construction(layout.name()), key -> {
            Routine routine =
                    layoutRoutines.constructor(layout, layout.cases().get(0).constructor());
            return plan(
                    Role.CONSTRUCTOR,
                    names.claim(List.of("make_" + layout.name())),
                    false,
                    consuming(routine),
                    List.of(),
                    routine);
        });
    }

    Form.Arrow consuming(Routine routine) {
        List<Form> fields = routine.parameters().stream()
                .map(field -> field.isData() ? moded(layouts.of(field), true) : field.form())
                .toList();
        return new Form.Arrow(fields, routine.result());
    }

    ProcedureSignature copy(Layout layout) {
        return conversion(moded(layout, false), layout);
    }

    ProcedureSignature conversion(Form.Laid from, Layout to) {
        return conversion(from, to, to.position());
    }

    /** {@code position} is what an item of an array reports if it does not fit. */
    ProcedureSignature conversion(Form.Laid from, Layout to, Position position) {
        if (to.representation().isArray()) {
            return arrays.conversion(layouts.named(from.layout()), to, position);
        }
        return declared.computeIfAbsent(new Key.Conversion(from, to.name()), key -> {
            boolean copies = from.layout().equals(to.name());
            boolean consumes = ProcedureSignature.consumes(from);
            boolean isExport =
                    copies && isShown(to) && LayoutTable.parameters(to).isEmpty();
            String stem =
                    copies ? "copy_" + to.name() : (consumes ? "move_" : "copy_") + from.layout() + "_to_" + to.name();
            Origin origin = LayoutRoutines.origin(
                    to, copies ? copyDoc(to) : "The same value, laid out as `" + to.name() + "`.");
            return plan(
                    copies ? Role.COPY : Role.CONVERSION,
                    isExport ? names.member(to, "copy") : names.claim(List.of(stem)),
                    isExport,
                    new Form.Arrow(List.of(from), LayoutTable.form(to, Form.Mode.UNSTATED)),
                    List.of(),
                    layoutRoutines.conversion(layouts.named(from.layout()), to, consumes, origin));
        });
    }

    private String copyDoc(Layout layout) {
        boolean holdsCounted = program.source().layoutsWithin(List.of(layout.name())).stream()
                .anyMatch(name -> layouts.named(name).isShared());
        return layout.representation().isPlain()
                ? "The same as an assignment."
                : layout.isShared()
                        ? "Another reference to the same value, in constant time."
                        : holdsCounted
                                ? "A copy that shares only its counted parts with the original."
                                : "A copy that shares no memory with the original.";
    }

    ProcedureSignature free(Layout layout) {
        if (layout.representation().isArray()) {
            return arrays.free(layout);
        }
        return declared.computeIfAbsent(new Key.Free(layout.name()), key -> {
            String name =
                    isShown(layout) ? names.member(layout, "free") : names.claim(List.of("free_" + layout.name()));
            return schedule(
                    walk(
                            Role.FREE,
                            name,
                            isShown(layout),
                            layout,
                            layout.isShared()
                                    ? "Gives up a reference, and frees what no other holds."
                                    : "Frees a value and all that it holds."),
                    signature -> new LayoutWalks(this, signature, layout).free());
        });
    }

    ProcedureSignature relink(Layout layout, List<Integer> changed) {
        return declared.computeIfAbsent(
                new Key.Relink(layout.name(), changed),
                key -> schedule(
                        walk(
                                Role.RELINK,
                                names.claim(List.of("relink_" + layout.name())),
                                false,
                                layout,
                                "Moves a value under other layout parameters, in place."),
                        signature -> new LayoutWalks(this, signature, layout).relink(changed)));
    }

    private ProcedureSignature walk(Role role, String name, boolean isExport, Layout layout, String doc) {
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
    boolean isShown(Layout layout) {
        return shown.contains(layout.name());
    }
}
