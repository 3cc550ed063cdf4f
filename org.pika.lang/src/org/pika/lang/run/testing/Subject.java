package org.pika.lang.run.testing;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Program;

/**
 * A compiled program under test.
 *
 * @param files the text of its {@code .c} and {@code .h} files and of those of its imports, by relative path
 * @param symbols every name in them with external linkage
 * @param entries the functions to call
 * @param foreign the functions that need a stand-in
 */
public record Subject(
        Program program,
        Map<String, String> files,
        Set<String> symbols,
        List<TestedSignature> entries,
        Map<TestedSignature, Function> foreign) {

    boolean consumesCounted(int entry) {
        List<String> consumed = entries.get(entry).parameters().stream()
                .flatMap(form -> form instanceof Form.Laid laid && laid.mode() == Form.Mode.MUTABLE
                        ? Stream.of(laid.layout())
                        : Stream.empty())
                .toList();
        return program.layoutsWithin(consumed).stream()
                .anyMatch(name -> program.layouts().get(name).isShared());
    }
}
