package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.graph.SuccessorsFunction;
import com.google.common.graph.Traverser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.lang.core.Expectation;
import org.pika.lang.core.Export;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Phrasing;
import org.pika.lang.core.Program;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.ownership.Translation;

/** The part of a certificate that has the program as it is written, and carries the theorems back to it. */
final class CoqSource {
    final SourceTexts texts;
    final SourceHints hints;

    /** Each has its mode, its function and its arguments as its key. */
    final List<CoqDefinition> theorems = new ArrayList<>();

    final List<CoqDefinition> tests = new ArrayList<>();
    final List<UncomparedTheorem> omissions = new ArrayList<>();

    /** The routines that are compared with their source, for each theorem. */
    final Map<Strictness, Set<String>> instances = new EnumMap<>(Strictness.class);

    /** A proposition, and its premise for given arguments, which lacks only the result. */
    record Link(String proposition, java.util.function.Function<List<String>, String> premise) {}

    private final Map<String, Link> links = new HashMap<>();
    private final FlatProgram meaning;
    private final Program program;
    private final FlatParts parts;
    private final CoqIdentifiers identifiers = new CoqIdentifiers();
    private final Map<String, Set<String>> mentions = new HashMap<>();
    private final Map<String, Boolean> large = new HashMap<>();
    private final Map<String, Function> declared = new LinkedHashMap<>();

    /** {@code isExample} says which tests are short enough for Coq, and pass. */
    CoqSource(Translation translation, CoqFunctions functions, IntPredicate isExample) {
        meaning = translation.meaning();
        program = meaning.source();
        parts = new FlatParts(meaning, translation.provenance());
        hints = new SourceHints(meaning, translation.provenance(), parts);
        texts = new SourceTexts(program, parts, hints, identifiers);
        meaning.entries().forEach(entry -> add(entry, functions.theorems(entry.routine())));
        IntStream.range(0, program.tests().size()).filter(isExample).forEach(this::addTest);
        texts.declare(declared.values());
    }

    /** Only a test of functions that are there already, so that it shows their meaning and costs little text. */
    private void addTest(int index) {
        Expectation test = program.tests().get(index);
        String name = "test " + (index + 1);
        List<Function> sides = List.of(side(name, test.actual()), side(name + " expected", test.expected()));
        if (!theorems.isEmpty()
                && sides.stream()
                        .allMatch(side -> declared.keySet().containsAll(mentions(side))
                                && !texts.of(side).hindrances.contains(Hindrance.SIZE))) {
            sides.forEach(side -> declared.put(side.name(), side));
            tests.add(new CoqDefinition(
                    name,
                    identifiers.claim("test_at_line_" + test.position().line()),
                    "",
                    string(name) + " " + string(name + " expected")));
        }
    }

    private static Function side(String name, Expr expr) {
        List<Function.Equation> equations = List.of(Function.Equation.unguarded(List.of(), expr, expr.position()));
        return new Function(name, List.of(), new Form.Plain(expr.type()), equations, "", expr.position());
    }

    private void add(EntryPoint entry, List<Strictness> wanted) {
        SuccessorsFunction<String> callees = name -> meaning.routines().get(name).body().callees().stream()
                .filter(meaning.routines()::containsKey)
                .toList();
        List<String> routines = Lists.newArrayList(Traverser.forGraph(callees).breadthFirst(entry.routine()));
        routines.removeIf(parts::isPart);
        SuccessorsFunction<String> named = name -> mentions(program.functions().get(name));
        List<Function> mentioned = Lists.newArrayList(Iterables.transform(
                Traverser.forGraph(named).breadthFirst(entry.export().function()), program.functions()::get));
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

    private Set<String> mentions(Function function) {
        return mentions.computeIfAbsent(function.name(), name -> {
            Set<String> found = new LinkedHashSet<>();
            Deque<Expr> pending = new ArrayDeque<>();
            function.equations()
                    .forEach(row -> row.bodies().forEach(each -> pending.addAll(List.of(each.guard(), each.body()))));
            while (!pending.isEmpty()) {
                if (pending.peek() instanceof Expr.Global global) {
                    found.add(global.name());
                }
                pending.addAll(pending.pop().parts());
            }
            return found;
        });
    }

    private Optional<Hindrance> hindrance(List<Function> mentioned, List<String> routines) {
        if (routines.stream()
                .anyMatch(name -> large.computeIfAbsent(
                        name, key -> Hindrances.isTooLarge(meaning.routines().get(key), meaning)))) {
            return Optional.of(Hindrance.SIZE);
        }
        return mentioned.stream()
                .filter(function -> !function.isForeign() && function.generic().phrasing() instanceof Phrasing.Declared)
                .flatMap(function -> texts.of(function).hindrances.stream())
                .min(Comparator.naturalOrder());
    }

    private void declare(Function function) {
        if (function.isForeign()) {
            texts.declareSupplied(meaning.foreign().get(function.name()));
        } else {
            declared.putIfAbsent(function.name(), function);
        }
    }

    /** The function of the source that C calls. The C types of an export see to the widths that are no wider than its own. */
    private String called(EntryPoint entry) {
        Function function = program.functions().get(entry.export().function());
        String name = SourceSpelling.name(function);
        if (!hints.isGate(entry)) {
            return function.isForeign() ? SourceSpelling.caller(name) : name;
        }
        String gate = "export:" + entry.export().cName();
        texts.declareGate(gate, entry.export(), name);
        hints.addGate(entry, gate);
        return gate;
    }

    /** A pointer to a function stands for the calls through it. */
    private String argument(Form form, String value) {
        if (!(form instanceof Form.Arrow pointer)) {
            return value;
        }
        Foreign call = meaning.foreign().get(Foreign.pointerName(pointer));
        texts.declareSupplied(call);
        return "Data " + string(SourceSpelling.caller(call.name())) + " [" + value + "]";
    }

    private void addTheorem(EntryPoint entry, Strictness strictness) {
        Export export = entry.export();
        String function = string(called(entry));
        java.util.function.Function<List<String>, String> call = values -> " (foreign c) " + function + " "
                + Gallina.list(
                        IntStream.range(0, values.size()).boxed().toList(),
                        i -> argument(export.parameters().get(i), values.get(i)));
        List<String> variables = SourceSpelling.numbered(0, export.parameters().size()).stream()
                .map(number -> "x" + number)
                .toList();
        String flat = string(entry.routine()) + " " + Gallina.list(variables, each -> each);
        String evaluation = strictness.evaluation + " (functions pika) (foreign c) " + flat;
        String term = "forall (c : surroundings) ("
                + variables.stream().map(each -> each + " ").collect(Collectors.joining()) + "result : value),"
                + line(1) + "source_" + strictness.evaluation + " source" + call.apply(variables) + " result ->"
                + line(1)
                + (strictness == Strictness.STRICT
                        ? evaluation + " result"
                        : "exists flat, " + evaluation + " flat /\\ (whole flat = true -> flat = result)");
        String identifier = identifiers.claim(export.cName() + strictness.suffix);
        theorems.add(new CoqDefinition("translated_" + strictness.mode + " c " + flat, identifier, "", term));
        links.put(
                export.cName() + strictness.suffix,
                new Link(
                        "AsWritten." + identifier,
                        values -> "Source.source_" + strictness.evaluation + " AsWritten.source" + call.apply(values)));
    }

    /** The proposition that carries one of an export's theorems back to the source, if there is one. */
    Optional<Link> link(String export, Strictness strictness) {
        return Optional.ofNullable(links.get(export + strictness.suffix));
    }
}
