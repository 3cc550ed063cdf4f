package org.pika.synth.kernel;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Terms;

/**
 * A specification with its variables told apart.
 *
 * @param ghosts the logical variables of the precondition
 * @param results the variables that only the postcondition has
 */
public record Contract(Specification specification, List<String> parameters, Set<String> ghosts, Set<String> results) {
    static Contract of(Specification specification) {
        Refusal.unless(
                specification.post().heap().stream().noneMatch(heaplet -> heaplet.access() == Access.BORROWED),
                () -> "a borrow ends with the call, so the postcondition of " + specification.name()
                        + " cannot have one");
        Refusal.unless(
                Stream.of(specification.pre(), specification.post())
                        .flatMap(side -> side.heap().stream())
                        .noneMatch(heaplet -> heaplet.access() == Access.GUARDED),
                () -> "guarded memory cannot be passed to or from " + specification.name());
        List<String> parameters =
                specification.parameters().stream().map(Parameter::name).toList();
        Set<String> ghosts = Terms.variables(specification.pre());
        parameters.forEach(ghosts::remove);
        Set<String> results = Terms.variables(specification.post());
        parameters.forEach(results::remove);
        results.removeAll(ghosts);
        return new Contract(specification, parameters, ghosts, results);
    }
}
