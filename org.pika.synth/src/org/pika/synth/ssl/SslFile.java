package org.pika.synth.ssl;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The declarations of a {@code .sus} or {@code .syn} file. Maps iterate in the file's order.
 *
 * @param source the file that this one was generated from
 * @param includes the C headers that declare its {@code extern} layouts
 * @param imports a digest of the C names in those headers, if the file has none of its own to tell it from another
 * @param instances the layouts that are instances of generic ones, each with the further names that C gets for it
 * @param options the search hints on its first line
 */
public record SslFile(
        Optional<String> source,
        List<String> includes,
        Optional<String> imports,
        Map<String, List<String>> instances,
        Map<String, String> options,
        Map<String, DataDeclaration> data,
        Map<String, Predicate> predicates,
        Map<String, Specification> specifications) {

    public SslFile(
            Optional<String> source,
            List<String> includes,
            Map<String, String> options,
            Map<String, DataDeclaration> data,
            Map<String, Predicate> predicates,
            Map<String, Specification> specifications) {
        this(source, includes, Optional.empty(), Map.of(), options, data, predicates, specifications);
    }

    public List<Specification> primitives() {
        return specifications.values().stream()
                .filter(each -> each.primitive().isPresent())
                .toList();
    }

    public SslFile with(Map<String, Predicate> otherPredicates, Map<String, Specification> otherSpecifications) {
        return new SslFile(source, includes, imports, instances, options, data, otherPredicates, otherSpecifications);
    }
}
