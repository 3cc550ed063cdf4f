package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;
import static org.pika.lang.output.certificate.Gallina.strings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Function;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.specialise.Provenance;
import org.pika.lang.middle.specialise.StaticArgument;
import org.pika.lang.middle.specialise.StaticClosure;

/** Tells the checker what each flat function stands for in the source. A wrong hint can only make it refuse. */
final class SourceHints {
    private final FlatProgram meaning;
    private final Provenance provenance;
    private final FlatParts parts;
    private final Map<String, String> forwarded = new HashMap<>();
    private final Map<String, String> gates = new HashMap<>();
    private final Map<String, CoqDeclaration.Lifted> lifted = new HashMap<>();
    private final List<String> unfolded = new ArrayList<>();
    private final List<String> forked = new ArrayList<>();
    private final Map<String, Position> branches = new LinkedHashMap<>();

    SourceHints(FlatProgram meaning, Provenance provenance, FlatParts parts) {
        this.meaning = meaning;
        this.provenance = provenance;
        this.parts = parts;
        provenance.lifted().forEach((expr, name) -> {
            if (expr instanceof Expr.Global global) {
                forwarded.put(name, global.name());
            }
        });
    }

    void unfold(String function) {
        unfolded.add(function);
    }

    /** {@code printed} are the choices that the text has as lambdas, for the sake of this instance or another. */
    void add(String instance, CoqDeclaration found, Set<Integer> printed) {
        found.unfolded.forEach(word -> unfold(instance + " " + word));
        found.lifted.forEach((name, each) ->
                lifted.put(name, new CoqDeclaration.Lifted(instance + " " + each.name(), each.captured())));
        for (int number : printed) {
            String name = instance + " branch " + number;
            CoqDeclaration.Branch branch = found.branches.get(number);
            if (branch == null) {
                unfold(name);
            } else if (branch.isForked()) {
                unfold(name);
                forked.add(name);
            } else {
                branches.put(name, branch.place());
            }
        }
    }

    /** A gate tests what C passes to narrow parameters, and then calls an instance. */
    boolean isGate(EntryPoint entry) {
        return !provenance.calls().containsKey(entry.routine());
    }

    void addGate(EntryPoint entry, String name) {
        gates.put(entry.routine(), name);
    }

    /** The hints with which these routines are checked. */
    String of(Set<String> routines) {
        return "["
                + routines.stream()
                        .map(routine -> line(1) + "(" + string(routine) + ", (" + call(routine) + "))")
                        .collect(Collectors.joining(";"))
                + "]";
    }

    /** Those that all routines share. */
    String common() {
        Map<Position, Integer> numbers = new HashMap<>();
        Map<String, Integer> places = new LinkedHashMap<>();
        branches.forEach((name, place) -> places.put(name, numbers.computeIfAbsent(place, key -> numbers.size())));
        parts.places.forEach((name, place) -> places.compute(name, (key, none) -> numbers.get(place)));
        return line(1)
                + strings(unfolded)
                + line(1)
                + strings(forked)
                + line(1)
                + Gallina.list(places.entrySet(), each -> "(" + string(each.getKey()) + ", " + each.getValue() + ")");
    }

    /** The function that a routine computes, whose callers have tested its narrow parameters, and its arguments. */
    private String call(String routine) {
        boolean isGate = gates.containsKey(routine);
        StaticClosure call = provenance
                .calls()
                .get(isGate ? meaning.routines().get(routine).body().callees().get(0) : routine);
        return string(isGate ? gates.get(routine) : name(call, false)) + ", "
                + arguments(call, IntStream.iterate(0, index -> index + 1).iterator());
    }

    private String name(StaticClosure closure, boolean tests) {
        if (closure.code() instanceof StaticClosure.Builds builds) {
            return SourceSpelling.builder(builds.constructor());
        }
        String name = ((StaticClosure.Named) closure.code()).name();
        name = forwarded.getOrDefault(name, name);
        if (meaning.foreign().containsKey(name)) {
            return SourceSpelling.caller(name);
        } else if (lifted.containsKey(name)) {
            return lifted.get(name).name();
        }
        Function function = meaning.source().functions().get(name);
        return tests && SourceSpelling.hasCaller(function)
                ? SourceSpelling.caller(SourceSpelling.name(function))
                : SourceSpelling.name(function);
    }

    /** The values that are known only at run time are numbered. The text has what a lambda captures in the order of its names. */
    private String arguments(StaticClosure call, Iterator<Integer> numbers) {
        List<String> forms = new ArrayList<>();
        for (StaticArgument argument : call.given()) {
            forms.add(
                    argument instanceof StaticClosure closure
                            ? "Closure " + string(name(closure, true)) + " " + arguments(closure, numbers)
                            : "Passed " + numbers.next());
        }
        List<String> captured = call.code() instanceof StaticClosure.Named named && lifted.containsKey(named.name())
                ? lifted.get(named.name()).captured()
                : List.of();
        Stream<String> sorted = IntStream.range(0, captured.size())
                .boxed()
                .sorted(Comparator.comparing(captured::get))
                .map(forms::get);
        return Gallina.list(
                Stream.concat(sorted, forms.stream().skip(captured.size())).toList(), each -> each);
    }
}
