package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;
import static org.pika.lang.output.certificate.Gallina.strings;

import com.google.common.graph.SuccessorsFunction;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.lang.core.Expectation;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.specialise.Provenance;
import org.pika.lang.middle.specialise.Specialise;
import org.pika.lang.middle.specialise.StaticArgument;
import org.pika.lang.middle.specialise.StaticClosure;
import org.pika.synth.ssl.Width;

/** The part of a certificate that has the program as it is written, and carries the theorems back to it. */
final class CoqSource {

    final List<CoqDefinition> families = new ArrayList<>();
    final List<CoqDefinition> declarations = new ArrayList<>();

    /** Each has its mode, its function and its arguments as its key. */
    final List<CoqDefinition> theorems = new ArrayList<>();

    final List<CoqDefinition> tests = new ArrayList<>();
    final List<UncomparedTheorem> omissions = new ArrayList<>();

    /** The instances that are compared with their source, for each theorem. */
    final Map<Strictness, Set<String>> instances = new EnumMap<>(Strictness.class);

    /** A proposition, and its premise for given arguments, which lacks only the result. */
    record Link(String proposition, java.util.function.Function<List<String>, String> premise) {}

    private final Map<String, Link> links = new HashMap<>();
    private final FlatProgram meaning;
    private final Program program;
    private final Provenance provenance;
    private final CoqIdentifiers identifiers = new CoqIdentifiers();
    private final Map<String, String> familyNames = new HashMap<>();
    private final Map<String, String> forwarded = new HashMap<>();
    private final Map<String, CoqDeclaration> written = new HashMap<>();
    private final Map<String, Position> partPlaces = new LinkedHashMap<>();
    private final Map<String, Boolean> large = new HashMap<>();
    private final Set<String> declared = new HashSet<>();
    private final Map<String, String> gates = new HashMap<>();
    private final List<String> unfolded = new ArrayList<>();
    private final Map<String, Position> branches = new LinkedHashMap<>();

    /** {@code isExample} says which tests are short enough for Coq, and pass. */
    CoqSource(FlatProgram meaning, CoqFunctions functions, IntPredicate isExample) {
        this.meaning = meaning;
        program = meaning.source();
        provenance = Specialise.run(program).provenance();
        provenance.lifted().forEach((expr, name) -> {
            if (expr instanceof Expr.Global global) {
                forwarded.put(name, global.name());
            }
        });
        for (Routine routine : meaning.routines().values()) {
            for (Body node : routine.body().nodes()) {
                if (node instanceof Body.Let let
                        && let.operation() instanceof Operation.Call call
                        && isPart(call.callee())) {
                    partPlaces.put(call.callee(), call.position());
                }
            }
        }
        meaning.entries().forEach(entry -> add(entry, functions.theorems(entry.routine())));
        IntStream.range(0, program.tests().size()).filter(isExample).forEach(this::addTest);
    }

    /** Only a test of functions that are there already, so that it shows their meaning and costs little text. */
    private void addTest(int index) {
        Expectation test = program.tests().get(index);
        String name = "test " + (index + 1);
        Map<String, CoqDeclaration> sides = new LinkedHashMap<>();
        sides.put(name, side(name, test.actual()));
        sides.put(name + " expected", side(name + " expected", test.expected()));
        if (!declared.isEmpty()
                && sides.values().stream()
                        .allMatch(side ->
                                declared.containsAll(side.functions) && !side.hindrances.contains(Hindrance.SIZE))) {
            sides.forEach((key, side) -> declare(key, "", side));
            tests.add(new CoqDefinition(
                    name,
                    identifiers.claim("test_at_line_" + test.position().line()),
                    "",
                    string(name) + " " + string(name + " expected")));
        }
    }

    private CoqDeclaration side(String name, Expr expr) {
        List<Function.Equation> equations = List.of(Function.Equation.unguarded(List.of(), expr, expr.position()));
        return CoqSourceWriter.write(
                new Function(name, List.of(), new Form.Plain(expr.type()), equations, "", expr.position()),
                program,
                provenance,
                this::family);
    }

    private void add(EntryPoint entry, List<Strictness> wanted) {
        SuccessorsFunction<String> callees = name -> meaning.routines().get(name).body().callees().stream()
                .filter(meaning.routines()::containsKey)
                .toList();
        List<String> routines = new ArrayList<>();
        Traverser.forGraph(callees).breadthFirst(entry.routine()).forEach(routines::add);
        routines.removeIf(this::isPart);
        if (!provenance.calls().containsKey(entry.routine())) {
            gates.put(entry.routine(), routines.get(1));
        }
        List<String> mentioned = mentionedBy(call(entry.routine()));
        Optional<Hindrance> hindrance = hindrance(mentioned, routines);
        for (Strictness strictness : wanted) {
            Optional<Hindrance> met =
                    hindrance.filter(each -> strictness == Strictness.LENIENT || !each.isOnlyForTraps);
            if (met.isPresent()) {
                omissions.add(new UncomparedTheorem(entry.export().cName() + strictness.suffix, met.get().words));
            } else {
                mentioned.forEach(this::declare);
                instances
                        .computeIfAbsent(strictness, key -> new LinkedHashSet<>())
                        .addAll(routines);
                addTheorem(entry, strictness);
            }
        }
    }

    /** A gate tests what C passes to narrow parameters, and then calls an instance. */
    private StaticClosure call(String routine) {
        return provenance.calls().get(gates.getOrDefault(routine, routine));
    }

    /** The function of the source that a routine computes. Its callers have tested its narrow parameters. */
    private String computed(String routine) {
        String function = function(call(routine));
        return string(isSupplied(function) || gates.containsKey(routine) ? SourceSpelling.caller(function) : function);
    }

    /** The functions that an export's call can lead to, with those that are supplied in C. */
    private List<String> mentionedBy(StaticClosure call) {
        List<String> roots = new ArrayList<>(List.of(function(call)));
        call.given().stream()
                .filter(StaticClosure.class::isInstance)
                .forEach(pointer -> roots.add(function((StaticClosure) pointer)));
        SuccessorsFunction<String> mentions = name -> isSupplied(name) ? List.of() : text(name).functions;
        List<String> all = new ArrayList<>();
        Traverser.forGraph(mentions).breadthFirst(roots).forEach(all::add);
        return all;
    }

    private String function(StaticClosure closure) {
        String name = ((StaticClosure.Named) closure.code()).name();
        return forwarded.getOrDefault(name, name);
    }

    private boolean isSupplied(String name) {
        return meaning.foreign().containsKey(name);
    }

    private Optional<Hindrance> hindrance(List<String> mentioned, List<String> routines) {
        Set<Hindrance> found = EnumSet.noneOf(Hindrance.class);
        for (String name : mentioned) {
            if (!isSupplied(name)) {
                found.addAll(text(name).hindrances);
                if (text(name).largeGuards.stream().anyMatch(partPlaces::containsValue)) {
                    found.add(Hindrance.BRANCHING_GUARD);
                }
            } else if (Hindrances.isNarrow(meaning.foreign().get(name).forms())) {
                found.add(Hindrance.WIDTH);
            }
        }
        if (found.stream().allMatch(each -> each.isOnlyForTraps)
                && routines.stream()
                        .anyMatch(name -> large.computeIfAbsent(
                                name,
                                key -> Hindrances.isTooLarge(meaning.routines().get(key), meaning)))) {
            found.add(Hindrance.SIZE);
        }
        return found.stream().findFirst();
    }

    private CoqDeclaration text(String name) {
        return written.computeIfAbsent(
                name, key -> CoqSourceWriter.write(program.functions().get(key), program, provenance, this::family));
    }

    private String family(String type) {
        return familyNames.computeIfAbsent(type, key -> {
            String term = Gallina.list(
                    program.types().get(key).constructors(),
                    each -> "(" + string(each.name()) + ", " + each.fields().size() + "%nat)");
            CoqDefinition family = new CoqDefinition(key, identifiers.claim(key + "_type"), "", term);
            families.add(family);
            return family.identifier();
        });
    }

    private void declare(String name) {
        if (isSupplied(name)) {
            Form.Arrow forms = meaning.foreign().get(name).forms();
            declareCall(
                    SourceSpelling.caller(name),
                    "Outside " + string(name),
                    widths(forms.parameters()),
                    forms.result().type());
        } else if (declared.add(name)) {
            Function function = program.functions().get(name);
            declare(name, function.position().fileAndLine(), text(name));
            if (SourceSpelling.isNarrow(function.parameters())) {
                declareCall(
                        SourceSpelling.caller(name),
                        "Apply (Global " + string(name) + ")",
                        widths(function.parameters()),
                        function.result().type());
            }
        }
    }

    private void declare(String name, String place, CoqDeclaration text) {
        declarations.add(
                new CoqDefinition(name, identifiers.claim(name + "_text"), Gallina.inComment(place), text.term));
        unfolded.addAll(text.unfolded);
        branches.putAll(text.branches);
        text.constructors.forEach(each -> declareCall(
                SourceSpelling.builder(each),
                "NEW " + string(each.name()),
                IntStream.range(0, each.fields().size()).mapToObj(each::width).toList(),
                each.type()));
    }

    private static List<Width> widths(List<Form> forms) {
        return forms.stream().map(Form::width).toList();
    }

    /** A function that only tests its narrow arguments, and hands all of them on. */
    private void declareCall(String name, String callee, List<Width> widths, Type result) {
        if (declared.add(name)) {
            List<String> names = SourceSpelling.numbered(0, widths.size());
            Iterator<Width> each = widths.iterator();
            String arguments = Gallina.list(names, parameter -> {
                Width width = each.next();
                return (width.isNarrow() ? "narrowed " + Gallina.bounds(width) + " " : "") + string(parameter);
            });
            String term = "Declare " + strings(names) + " " + CoqFunctionWriter.sort(result) + " (" + callee + " "
                    + arguments + ")";
            declarations.add(new CoqDefinition(name, identifiers.claim(name + "_text"), "", term));
            unfolded.add(name);
        }
    }

    private String name(StaticClosure closure) {
        if (closure.code() instanceof StaticClosure.Builds builds) {
            return string(SourceSpelling.builder(builds.constructor()));
        }
        String function = function(closure);
        return string(declared.contains(SourceSpelling.caller(function)) ? SourceSpelling.caller(function) : function);
    }

    /** The function of a call and its arguments, in which the values that are known only at run time are numbered. */
    private String arguments(
            List<StaticArgument> given, String closureWord, IntFunction<String> passed, Iterator<Integer> numbers) {
        return Gallina.list(
                given,
                argument -> argument instanceof StaticClosure closure
                        ? closureWord + " " + name(closure) + " "
                                + arguments(closure.given(), closureWord, passed, numbers)
                        : passed.apply(numbers.next()));
    }

    private static Iterator<Integer> numbers() {
        return IntStream.iterate(0, index -> index + 1).iterator();
    }

    private void addTheorem(EntryPoint entry, Strictness strictness) {
        StaticClosure call = call(entry.routine());
        IntFunction<String> variable = index -> "x" + (index + 1);
        List<String> variables =
                IntStream.range(0, call.leaves().size()).mapToObj(variable).toList();
        String flat = string(entry.routine()) + " " + Gallina.list(variables, each -> each);
        String evaluation = strictness.evaluation + " (functions pika) (foreign c) " + flat;
        boolean isStrict = strictness == Strictness.STRICT;
        String term = "forall (c : surroundings) ("
                + variables.stream().map(each -> each + " ").collect(Collectors.joining()) + "result : value),"
                + line(1)
                + "source_" + strictness.evaluation + " source (foreign c) " + computed(entry.routine()) + " "
                + arguments(call.given(), "Data", variable, numbers()) + " result ->" + line(1)
                + (isStrict
                        ? evaluation + " result"
                        : "exists flat, " + evaluation + " flat /\\ (whole flat = true -> flat = result)");
        String identifier = identifiers.claim(entry.export().cName() + strictness.suffix);
        theorems.add(new CoqDefinition("translated_" + strictness.mode + " c " + flat, identifier, "", term));
        links.put(
                entry.export().cName() + strictness.suffix,
                new Link(
                        "AsWritten." + identifier,
                        operands -> "Source.source_" + strictness.evaluation + " AsWritten.source (foreign c) "
                                + computed(entry.routine()) + " "
                                + arguments(call.given(), "Data", operands::get, numbers())));
    }

    /** The proposition that carries one of an export's theorems back to the source, if there is one. */
    Optional<Link> link(String export, Strictness strictness) {
        return Optional.ofNullable(links.get(export + strictness.suffix));
    }

    /** The hints for the checker. */
    String hints(Strictness strictness) {
        List<String> calls = new ArrayList<>();
        for (String instance : instances.get(strictness)) {
            StaticClosure call = call(instance);
            calls.add(line(1) + "(" + string(instance) + ", (" + computed(instance) + ", "
                    + arguments(call.given(), "Closure", index -> "Passed " + index, numbers()) + "))");
        }
        return "Hints [" + String.join(";", calls) + "]" + line(1) + strings(unfolded) + line(1) + places();
    }

    /** Numbers the branches, and the parts that are called from where they stood. */
    private String places() {
        Map<Position, Integer> numbers = new HashMap<>();
        Map<String, Integer> places = new LinkedHashMap<>();
        branches.forEach(
                (name, position) -> places.put(name, numbers.computeIfAbsent(position, key -> numbers.size())));
        partPlaces.forEach((name, position) -> places.compute(name, (key, none) -> numbers.get(position)));
        return Gallina.list(places.entrySet(), each -> "(" + string(each.getKey()) + ", " + each.getValue() + ")");
    }

    private boolean isPart(String name) {
        return meaning.routines().containsKey(name)
                && meaning.routines().get(name).origin().kind() == Origin.Kind.PART;
    }
}
