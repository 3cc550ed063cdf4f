package org.pika.tests.ssl.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.synth.program.Procedure;
import org.pika.synth.smt.SortInference;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Terms;

/** Runs a procedure on random heaps that satisfy its precondition, and looks for faults, leaks and wrong results. */
public final class RunTimeCheck {
    private static final int TRIES_PER_HEAP = 30;
    private static final int LARGEST_SIZE = 9;

    private RunTimeCheck() {}

    /**
     * What the runs showed. No heaps means that none could be built, and so that nothing was checked.
     *
     * @param largest the most cells in a heap
     */
    public record Report(int heaps, int largest, Optional<String> failure) {}

    /** What a {@code func} leaves in the heap cannot be told from the heap alone. */
    public static boolean applies(SslFile file) {
        return Stream.concat(
                        file.specifications().values().stream().map(Specification::post),
                        file.predicates().values().stream()
                                .flatMap(each -> each.clauses().stream())
                                .map(Clause::body))
                .flatMap(assertion -> assertion.heap().stream())
                .noneMatch(heaplet -> heaplet instanceof Heaplet.Func || heaplet instanceof Heaplet.Temp);
    }

    /**
     * Checks one goal of a hand-written file without {@code func}s. The same arguments give the same report.
     *
     * @param file as it was written
     * @param procedures the goal's, and every one that it calls
     */
    public static Report check(SslFile file, String goal, List<Procedure> procedures, int heaps) {
        Specification specification = file.specifications().get(goal);
        Map<String, Procedure> byName = procedures.stream()
                .collect(Collectors.toMap(each -> each.specification().name(), Function.identity()));
        Generator generator = new Generator(file, specification, new Random(goal.hashCode()));
        int built = 0;
        int misses = 0;
        int largest = 0;
        for (int tries = 0; tries < heaps * TRIES_PER_HEAP && built < heaps; tries++) {
            // Large heaps are the least likely to fit, so each failure makes the next try smaller.
            Optional<Generator.Example> example =
                    generator.attempt(Math.floorMod(built - misses / 2, LARGEST_SIZE + 1));
            misses = example.isPresent() ? 0 : misses + 1;
            if (example.isPresent()) {
                built++;
                largest = Math.max(largest, example.get().memory().cells.size());
                Optional<String> failure = run(file, specification, byName, example.get());
                if (failure.isPresent()) {
                    return new Report(built, largest, failure);
                }
            }
        }
        return new Report(built, largest, Optional.empty());
    }

    private static Optional<String> run(
            SslFile file, Specification specification, Map<String, Procedure> procedures, Generator.Example example) {
        Memory memory = example.memory();
        List<Object> arguments = specification.parameters().stream()
                .map(parameter -> example.values().get(parameter.name()))
                .toList();
        String start = "with the arguments " + arguments + " and " + memory + ", ";
        try {
            new Interpreter(procedures, memory).call(specification.name(), arguments);
        } catch (Memory.Fault fault) {
            return Optional.of(start + fault.getMessage());
        }
        Map<String, Object> universal = new HashMap<>();
        Terms.variables(specification.pre())
                .forEach(name -> universal.put(name, example.values().get(name)));
        specification
                .parameters()
                .forEach(each -> universal.put(each.name(), example.values().get(each.name())));
        Shape post = new Shape(file, specification.post(), SortInference.of(file, specification), universal);
        return Satisfaction.holds(post, memory)
                ? Optional.empty()
                : Optional.of(start + "it leaves " + memory + ", which is not what the postcondition describes");
    }
}
