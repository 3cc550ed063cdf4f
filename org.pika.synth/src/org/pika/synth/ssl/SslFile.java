package org.pika.synth.ssl;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The declarations of a {@code .sus} or {@code .syn} file. Maps iterate in the file's order.
 *
 * @param source the file that this one was generated from
 * @param includes the C headers that declare its {@code extern} layouts
 * @param options the search hints on its first line
 */
public record SslFile(
        Optional<String> source,
        List<String> includes,
        Map<String, String> options,
        Map<String, DataDeclaration> data,
        Map<String, Predicate> predicates,
        Map<String, Specification> specifications) {

    public SslFile with(Map<String, Predicate> otherPredicates, Map<String, Specification> otherSpecifications) {
        return new SslFile(source, includes, options, data, otherPredicates, otherSpecifications);
    }
}
